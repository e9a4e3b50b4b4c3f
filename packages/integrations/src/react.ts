export { ContainerProvider, type ContainerProviderProps } from './react/container-provider.ts';
export { useScope, useService } from './react/hooks.ts';
export { ScopeProvider, type ScopeProviderProps } from './react/scope-provider.ts';
