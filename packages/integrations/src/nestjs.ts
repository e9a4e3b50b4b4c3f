export { MortiseModule } from './nestjs/module.ts';
export type { Bridging, MortiseAsyncOptions, MortiseModuleOptions, NestContainerOptions } from './nestjs/options.ts';
export { nestToken } from './nestjs/token.ts';
export { scopeOf } from './nestjs/scope-of.ts';
export type { ScopeOptions } from './request/options.ts';
