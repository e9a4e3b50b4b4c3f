export { migrate, type MigrateOptions } from './migrate/migrate.ts';
export type { CodegenResult, Remark } from './project/outcome.ts';
export type { ProjectOptions } from './project/project.ts';
export { wire, type WireOptions } from './wire/wire.ts';
