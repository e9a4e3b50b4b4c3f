export { ambientScopes, type ContextStore } from './ambient-scopes.ts';
export { customLifestyle, hybrid, perResolve, scoped, scopedOr } from './lifestyles.ts';
export { currentScope, enterScope, withScope } from './scopes.ts';
export { useScopeValue } from './scope-value.ts';
