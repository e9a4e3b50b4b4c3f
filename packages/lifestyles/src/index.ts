export { ambientScopes, type ContextStore } from './ambient-scopes.ts';
export { customLifestyle, hybrid, perResolve, scoped, scopedOr } from './lifestyles.ts';
export { currentScope, enterScope } from './scopes.ts';
export { withScope, type WithScopeOptions } from './with-scope.ts';
export { useScopeValue } from './scope-value.ts';
