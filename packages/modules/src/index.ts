export { childOf } from './children/child-of.ts';
export { defineModule, type Module, type ModuleOptions } from './define-module.ts';
export { importModules } from './importing/glob-result.ts';
export { install, within } from './install.ts';
export { verifyModule } from './verify-module.ts';
