export { importModules, type ImportOptions } from './importing/by-pattern.ts';
export type { GlobResult } from './importing/glob-result.ts';
