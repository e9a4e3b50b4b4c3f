export { importModules, type ImportOptions } from './importing/by-pattern.ts';
