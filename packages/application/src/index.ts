export { Application, startApplication } from './application.ts';
export type { Health, HealthStatus, ServiceHealth } from './health.ts';
export type { ServiceHooks } from './hooks.ts';
export { manage } from './manage.ts';
export type { ApplicationOptions } from './options.ts';
