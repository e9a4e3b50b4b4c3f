import { aBoolean, aFunction, checkArgument, checkOptions } from '../errors/guards.ts';
import { MortiseError } from '../errors/mortise-error.ts';
import { beginResolve, promiseOf } from '../execution/asynchronous.ts';
import { Creation } from '../execution/creation.ts';
import type { Initializer, InitializerTarget } from '../execution/hooks.ts';
import { OpenScope } from '../execution/open-scope.ts';
import type { Runtime } from '../execution/runtime.ts';
import { HOST, kindOf, REMEDY } from '../keys/brand.ts';
import type { Constrained } from '../keys/constraint.ts';
import type { Family, Generic } from '../keys/family.ts';
import { aKey, isClass, type Constructor, type Injectable, type Key } from '../keys/key.ts';
import { ASYNC_DISPOSE, DISPOSE } from '../lifetime/disposable.ts';
import type { Resolver, Scope } from '../lifetime/scope.ts';
import {
  aService,
  conditionalRules,
  registrationFor,
  synchronous,
  type RegisterOptions,
} from '../registration/registration.ts';
import type { Checked, Miswired, Source, Template } from '../registration/wiring.ts';
import { ContainerHost } from './container-host.ts';
import { checkExtension, type Extension } from './extension.ts';
import { completeOptions, type ContainerOptions } from './options.ts';

const REGISTER_RULES = { ...conditionalRules, fallback: aBoolean, replace: aBoolean };

/**
 * Holds registrations, verifies them, and resolves services. The first resolve or verification locks it.
 *
 * @example
 * const container = new Container().register(Logger, ConsoleLogger, { lifestyle: singleton }).register(Audit);
 * container.verify();
 * container.get(Audit);
 */
export class Container implements Resolver {
  /** @internal */
  readonly [HOST]: ContainerHost;
  /** @internal */
  readonly runtime: Runtime;

  declare [Symbol.asyncDispose]: () => Promise<void>;
  declare [Symbol.dispose]: () => void;

  constructor(options?: ContainerOptions) {
    this[HOST] = new ContainerHost(this, completeOptions(options));
    this.runtime = this[HOST].runtime;
  }

  /** Whether disposal has finished. From then on, resolving fails with `disposed`. */
  get disposed(): boolean {
    return this.runtime.disposed;
  }

  /** Installs an extension. Installing the same one again does nothing. */
  use(extension: Extension): this {
    checkExtension('use', extension);
    const installed = this[HOST].configuration.find(extension.name)?.extension;
    if (installed !== undefined && installed !== extension) {
      throw new MortiseError('duplicate-registration', `An extension named ${extension.name} is installed already.`, {
        fix: 'Install it once.',
      });
    }
    this[HOST].configure('use', extension);
    return this;
  }

  /** Registers a class as its own service. */
  register<C extends Constructor>(
    type: Checked<C>,
    options?: RegisterOptions<InstanceType<C>> & { name?: never },
  ): this;
  /** Registers a template that serves every member of a family. */
  register<G extends Generic, B extends readonly unknown[], W extends B = B>(
    family: Family<G, B>,
    template: Template<G, NoInfer<W>>,
    options?: RegisterOptions<unknown> & Constrained<W>,
  ): this;
  /** Registers a class or a provider under a key. */
  register<T, S extends Source<NoInfer<T>>, K = unknown>(
    key: Key<T> & K,
    source: Checked<S> | Miswired<K>,
    options?: RegisterOptions<NoInfer<T>>,
  ): this;
  register(service: unknown, source?: unknown, options?: unknown): this {
    checkArgument('register', 'the service', service, aService);
    if (options === undefined && typeof source !== 'function' && kindOf(source) === undefined && isClass(service)) {
      options = source;
      source = service;
    }
    const registration = registrationFor('register', service as Key<unknown>, source, options, REGISTER_RULES);
    this[HOST].register(registration, (options as RegisterOptions<unknown> | undefined)?.replace ?? false);
    return this;
  }

  /**
   * Runs on each new instance of a class or its subclasses, or of a service, before anyone sees it.
   * `when` is asked once for each component.
   */
  initialize<T>(
    key: Key<T>,
    action: (instance: T) => void,
    options?: { readonly when?: (target: InitializerTarget) => boolean },
  ): this {
    checkArgument('initialize', 'the key', key, aKey);
    checkArgument('initialize', 'the action', action, aFunction);
    checkOptions('initialize', options, { when: aFunction });
    const initializer = { key, action, when: options?.when && synchronous(key, options.when) } as Initializer;
    this[HOST].change('initialize', (host) => void host.configuration.initializers.push(initializer), true);
    return this;
  }

  /** Whether `key` has a registration, conditional or not, or a template that fits it. It does not lock. */
  has(key: Key<unknown>): boolean {
    checkArgument('has', 'the key', key, aKey);
    return this[HOST].configuration.registry.has(key);
  }

  /** Locks, plans every graph, constructs nothing, and throws all faults at once. */
  verify(): void {
    this[HOST].verify();
  }

  /** Verifies, then creates every singleton; independent asynchronous ones run concurrently. */
  async start(): Promise<void> {
    const { runtime } = this;
    const creations: Promise<unknown>[] = [];
    try {
      for (const node of this[HOST].verify().singletons()) {
        const result = beginResolve(runtime.entryOf(node), undefined, undefined);
        if (result instanceof Creation) creations.push(result.promise());
      }
    } finally {
      // After a failure nothing is left running, so the caller can dispose or try again.
      await Promise.allSettled(creations);
    }
    await Promise.all(creations);
  }

  /** Resolves a dependency, in the ambient scope if there is one. */
  get<T>(dependency: Injectable<T>): T {
    const { runtime } = this;
    const entry = runtime.entryFor('get', dependency);
    return (entry.constant ? entry.value : entry.resolve(entry.readsScope ? runtime.activeScope() : undefined)) as T;
  }

  /** Resolves a dependency, awaiting its asynchronous parts, in the ambient scope if there is one. */
  getAsync<T>(dependency: Injectable<T>): Promise<T> {
    const { runtime } = this;
    return promiseOf(() =>
      beginResolve(runtime.entryFor('getAsync', dependency), runtime.activeScope(), runtime.creation),
    );
  }

  /** Opens a scope. The container keeps no reference to it, so whoever opens it disposes it. */
  createScope(): Scope {
    const { runtime } = this;
    if (runtime.disposed) throw runtime.disposedError();
    return new OpenScope(runtime);
  }

  /** An unlocked copy of the configuration that shares no instances, ready-made values aside. */
  clone(): Container {
    const clone = new Container(this[HOST].options);
    this[HOST].replayOn(clone[HOST]);
    return clone;
  }

  /** Waits for creations in flight, then disposes its singletons, newest first. Open scopes stay open. */
  dispose(): Promise<void> {
    this.runtime.disposalSite ??= new Error('The container was disposed here.');
    return this.runtime.dispose();
  }

  /** Like `dispose`, but fails with `disposal-failed` for anything that can only be disposed asynchronously. */
  disposeSync(): void {
    this.runtime.disposalSite ??= new Error('The container was disposed here.');
    this.runtime.disposeSync();
  }

  /** @internal */
  static readonly [REMEDY] = 'The container is not injectable. Depend on the services, or on lazy(key), instead.';

  static {
    // The build renames a class that refers to itself.
    Object.defineProperty(this, 'name', { value: 'Container' });
    this.prototype[ASYNC_DISPOSE] = this.prototype.dispose;
    this.prototype[DISPOSE] = this.prototype.disposeSync;
  }
}
