export { Container } from './container/container.ts';
export type { Extension } from './container/extension.ts';
export type { ContainerOptions } from './container/options.ts';
export { lazy, lazyAsync, type Lazy } from './dependencies/lazy.ts';
export { optional, type Findable } from './dependencies/optional.ts';
export { value } from './dependencies/value.ts';
export { MortiseError, VerificationError } from './errors/mortise-error.ts';
export type { ErrorDetails, Finding, Severity } from './errors/mortise-error.ts';
export type { InitializerTarget } from './resolving/hooks.ts';
export { constraint, type Constrained, type Constraint } from './keys/constraint.ts';
export { family } from './keys/family.ts';
export type { AnyFamily, Family, Generic, Keys, ServiceOf } from './keys/family.ts';
export { token } from './keys/key.ts';
export type { Class, Constructor, Dependency, Injectable, Key, Resolved, Token, Yield } from './keys/key.ts';
export { sharedToken, type SharedToken } from './keys/shared-token.ts';
export { singleton, transient, type Lifestyle } from './lifestyles/lifestyle.ts';
export type { AbortOptions, Resolver, Scope, CreateScopeOptions } from './lifestyles/scope.ts';
export type { DisposeOptions } from './lifetime/container-lifetime.ts';
export {
  useAsyncFactory,
  useByConsumer,
  useClass,
  useExisting,
  useFactory,
  useValue,
} from './registration/built-in-providers.ts';
export { dependsOn } from './registration/dependency-list.ts';
export type { ListFor, Makes, NothingFor } from './registration/list-for.ts';
export type { ComponentOptions, RegisterOptions } from './registration/registration.ts';
export type {
  Checked,
  DependencyList,
  ListOf,
  Misfit,
  Miswired,
  Provider,
  Source,
  Template,
  Wired,
} from './registration/wiring.ts';
export type { Consumer, Request } from './registration/request.ts';
