import type { Container, Key } from '@mortise/core';
import { aContainer, aKey, anArray, isKey, listOf, type Rule } from '@mortise/core/extend';
import type { FactoryProvider, InjectionToken, ModuleMetadata } from '@nestjs/common';
import { scopeOptionRules, type ScopeOptions } from '../request/request-scope.ts';

/** The container, and what to do for each request. `setup` gets the HTTP platform's own request. */
export interface NestContainerOptions extends ScopeOptions<[request: unknown]> {
  readonly container: Container;
}

/** What passes between the container and Nest. */
export interface Bridging {
  /** Container services for Nest to inject. */
  readonly expose?: readonly Key<unknown>[];
  /** Nest singletons for the container to inject: a key, or a key with the Nest token that provides it. */
  readonly fromNest?: readonly (Key<unknown> | readonly [Key<unknown>, InjectionToken])[];
  /** The modules that export those providers. */
  readonly imports?: ModuleMetadata['imports'];
}

/** The options of `MortiseModule.forRoot`. */
export interface MortiseModuleOptions extends NestContainerOptions, Bridging {}

/** The options of `MortiseModule.forRootAsync`. Nest fixes scopes before the container exists, so `expose` is for singletons. */
export interface MortiseAsyncOptions extends Bridging {
  /** Container services for Nest to inject from each request's scope. */
  readonly exposePerRequest?: readonly Key<unknown>[];
  readonly inject?: FactoryProvider['inject'];
  /** Gives the container, or the container with `setup` and `onError`. */
  useFactory(...injected: never[]): Container | NestContainerOptions | Promise<Container | NestContainerOptions>;
}

export const someKeys: Rule = listOf('an array of keys', aKey);

const isSource = (entry: unknown): boolean =>
  Array.isArray(entry) ? isKey(entry[0]) && Boolean(entry[1]) : isKey(entry);

export const containerRules = { container: aContainer, ...scopeOptionRules };
export const bridgingRules: Readonly<Record<string, Rule>> = {
  expose: someKeys,
  fromNest: listOf('an array of keys or [key, token] pairs', ['a key or a pair', isSource]),
  imports: anArray,
};
