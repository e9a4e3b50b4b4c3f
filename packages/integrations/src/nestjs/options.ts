import type { Container, Key } from '@mortise/core';
import {
  aContainer,
  aKey,
  anArray,
  anObject,
  checkOptions,
  hostOf,
  isKey,
  listOf,
  type Rule,
} from '@mortise/core/extend';
import type { FactoryProvider, InjectionToken, ModuleMetadata } from '@nestjs/common';
import { aTimeout } from '../request/deadline.ts';
import { messageOptionRules, scopeOptionRules, type ScopeOptions } from '../request/options.ts';

/** The container, and what to do for each request. `setup` gets the HTTP platform's own request. */
export interface NestContainerOptions extends ScopeOptions<[request: unknown]> {
  readonly container: Container;
  /** The same options for each message of a microservice, apart from `commitIf`. */
  readonly rpc?: ScopeOptions<[data: unknown, context: unknown]> | undefined;
  /** The same options for each client of a gateway. `request` is its HTTP request, if the adapter passes that. */
  readonly ws?: ScopeOptions<[client: unknown, request: unknown]> | undefined;
  /** After this many milliseconds, `app.close()` cuts the connections, and rolls back the requests that are left. */
  readonly drainTimeout?: number | undefined;
}

/** What passes between the container and Nest. */
export interface Bridging {
  /** Container services for Nest to inject. */
  readonly expose?: readonly Key<unknown>[] | undefined;
  /** Nest singletons for the container to inject: a key, or a key with the Nest token that provides it. */
  readonly fromNest?: readonly (Key<unknown> | readonly [Key<unknown>, InjectionToken])[] | undefined;
  /** The modules that export those providers. */
  readonly imports?: ModuleMetadata['imports'] | undefined;
}

/** The options of `MortiseModule.forRoot`. */
export interface MortiseModuleOptions extends NestContainerOptions, Bridging {}

/** The options of `MortiseModule.forRootAsync`. Nest fixes scopes before the container exists, so `expose` is for singletons. */
export interface MortiseAsyncOptions extends Bridging {
  /** Container services for Nest to inject from each request's scope. */
  readonly exposePerRequest?: readonly Key<unknown>[] | undefined;
  readonly inject?: FactoryProvider['inject'] | undefined;
  /**
   * Gives the container, or the container with `setup` and the other options.
   *
   * @param injected - The Nest providers that `inject` lists, in order.
   */
  useFactory(...injected: never[]): Container | NestContainerOptions | Promise<Container | NestContainerOptions>;
}

export const someKeys: Rule = listOf('an array of keys', aKey);

const isSource = (entry: unknown): boolean =>
  Array.isArray(entry) ? isKey(entry[0]) && Boolean(entry[1]) : isKey(entry);

const containerRules = {
  container: aContainer,
  rpc: anObject,
  ws: anObject,
  drainTimeout: aTimeout,
  ...scopeOptionRules,
};
export const bridgingRules: Readonly<Record<string, Rule>> = {
  expose: someKeys,
  fromNest: listOf('an array of keys or [key, token] pairs', ['a key or a pair', isSource]),
  imports: anArray,
};

/** Checks the options, and those inside them. */
export function checkContainerOptions(verb: string, options: NestContainerOptions, more?: typeof bridgingRules): void {
  checkOptions(verb, options, { ...containerRules, ...more });
  hostOf(options?.container, verb);
  checkOptions(`${verb}: rpc`, options.rpc, messageOptionRules);
  checkOptions(`${verb}: ws`, options.ws, messageOptionRules);
}
