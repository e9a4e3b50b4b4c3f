import { start } from '../asynchrony/start.ts';
import { aBoolean, aFunction, checkArgument, checkOptions } from '../errors/guards.ts';
import type { InitializerTarget } from '../resolving/hooks.ts';
import type { Initializer } from '../resolving/initializers.ts';
import { OpenScope } from '../scopes/open-scope.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { HOST, kindOf, REMEDY } from '../keys/brand.ts';
import type { Constrained } from '../keys/constraint.ts';
import type { Family, Generic } from '../keys/family.ts';
import { aKey, isClass, type Constructor, type Injectable, type Key } from '../keys/key.ts';
import { ASYNC_DISPOSE, DISPOSE } from '../lifestyles/disposable.ts';
import type { AbortOptions, Resolver, Scope, CreateScopeOptions } from '../lifestyles/scope.ts';
import { checkAbortOptions } from '../lifetime/signal.ts';
import type { DisposeOptions } from '../lifetime/container-lifetime.ts';
import {
  aService,
  conditionalRules,
  registrationFor,
  synchronous,
  type RegisterOptions,
} from '../registration/registration.ts';
import type { EntriesFor, ListFor, Makes } from '../registration/list-for.ts';
import type { Note, NoteClass, NoteFamily, NoteList, NoteName, NoteSource } from '../registration/overloads.ts';
import type { NeverChosen, NoteWhere, OnlyIf, OnlyWith, Unless } from '../registration/overloads.ts';
import { sourceAndOptions } from '../registration/short-form.ts';
import type { Checked, Provider, Source, Template } from '../registration/wiring.ts';
import { ContainerHost } from './container-host.ts';
import { checkExtension, type Extension } from './extension.ts';
import { installedTwice, NOT_INJECTABLE } from './messages.ts';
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

  /**
   * @param options - The `defaultLifestyle`, an `onError` for failures that have no caller, and when to verify and
   *   compile.
   */
  constructor(options?: ContainerOptions) {
    this[HOST] = new ContainerHost(this, completeOptions(options));
    this.runtime = this[HOST].runtime;
  }

  /** Whether disposal has finished. From then on, resolving fails with `disposed`. */
  get disposed(): boolean {
    return this.runtime.lifetime.disposed;
  }

  /**
   * Installs an extension. Installing the same one again does nothing.
   *
   * @param extension - What a function such as `ambientScopes` or `diagnostics` returns.
   */
  use(extension: Extension): this {
    checkExtension('use', extension);
    const installed = this[HOST].configuration.find(extension.name)?.extension;
    if (installed !== undefined && installed !== extension) throw installedTwice(extension.name);
    this[HOST].configure('use', extension);
    return this;
  }

  /**
   * Registers a class as its own service.
   *
   * @param type - A class that needs nothing, or that has a `static inject`.
   */
  register<C extends Constructor>(type: Checked<C>): this;
  /** Lets the compiler pass the key's type on to a provider, and a constructor's types on to its list. @hidden */
  register<T, K, C extends Constructor>(
    key: Key<T> & Note<K>,
    source: Provider<T> | EntriesFor<K> | C,
    inject?: EntriesFor<C>,
    ...none: NeverChosen<T>
  ): this;
  /**
   * Registers a class as its own service, with options.
   *
   * @param type - A class that needs nothing, or that has a `static inject`.
   * @param options - The `lifestyle` and disposal, a condition in `when`, and `replace` or `fallback`.
   */
  register<C extends Constructor, Other = never>(
    type: Checked<C> & NoteName<Other>,
    options: (RegisterOptions<InstanceType<C>> & { name?: never } & NoteSource<Other> & NoteList<Other>) | undefined,
    ...none: Unless<Other>
  ): this;
  /**
   * Registers a class as its own service, with its dependency list. Short for `useClass(type, inject)`.
   *
   * @param type - The class to build, which is also the key that consumers ask for.
   * @param inject - What to inject for each parameter of the constructor, in order.
   * @param options - The `lifestyle` and disposal, a condition in `when`, and `replace` or `fallback`.
   */
  register<C extends Constructor, const D extends readonly Injectable[], Other = never, IsList = never>(
    type: C & NoteName<Other>,
    inject: ListFor<C, D> & NoteList<IsList>,
    options?: RegisterOptions<InstanceType<C>>,
    ...none: Unless<Other, OnlyIf<IsList>>
  ): this;
  /**
   * Registers a class under a key, with its dependency list. Short for `useClass(type, inject)`.
   *
   * @param key - The token or the class that consumers ask for.
   * @param type - The class to build for it.
   * @param inject - What to inject for each parameter of the constructor, in order.
   * @param options - The `lifestyle` and disposal, a condition in `when`, and `replace` or `fallback`.
   */
  register<T, C extends Constructor<NoInfer<T>>, const D extends readonly Injectable[], F = never, IsList = never>(
    key: Key<T> & NoteFamily<F>,
    type: C & Makes<C, D, T>,
    inject: ListFor<C, D> & NoteList<IsList>,
    options?: RegisterOptions<NoInfer<T>>,
    ...none: Unless<F, OnlyIf<IsList>>
  ): this;
  /**
   * Registers a template that serves every member of a family.
   *
   * @param family - The family, such as `Handler`, rather than one of its members.
   * @param template - Gets the arguments of a member, and returns its class or provider.
   * @param options - The constraints in `where`, and the options of any registration.
   */
  register<G extends Generic, B extends readonly unknown[], W extends B = B, F = never, Given = never, const L = []>(
    family: Family<G, B> & NoteFamily<F> & Note<Given>,
    template: Template<G, NoInfer<W>, NoInfer<L>>,
    options?: RegisterOptions<unknown> & Constrained<W> & NoteWhere<L>,
    ...none: OnlyWith<F, Given>
  ): this;
  /**
   * Registers a class or a provider under a key.
   *
   * @param key - The token or the class that consumers ask for.
   * @param source - A provider such as `useFactory(...)`, or a class that needs no list here.
   * @param options - The `lifestyle` and disposal, a condition in `when`, and `replace` or `fallback`.
   */
  register<
    T,
    S extends Source<NoInfer<T>>,
    _K = unknown,
    F = never,
    IsClass = never,
    IsSource = never,
    Given = never,
    IsList = never,
  >(
    key: Key<T> & NoteFamily<F> & NoteClass<IsClass>,
    source: Checked<S> & NoteSource<IsSource> & Note<Given>,
    options?: RegisterOptions<NoInfer<T>> & NoteList<IsList>,
    ...none: Unless<IsList, Unless<F, OnlyWith<IsSource, IsClass & Given>>>
  ): this;
  register(service: unknown, source?: unknown, options?: unknown, optionsAfterList?: unknown): this {
    const isOwnService = isClass(service);
    if (!isOwnService) checkArgument('register', 'the service', service, aService);
    if (isOwnService && Array.isArray(source)) {
      [source, options] = sourceAndOptions('register', service, source, options);
    } else if (Array.isArray(options) || optionsAfterList !== undefined) {
      [source, options] = sourceAndOptions('register', source, options, optionsAfterList);
    } else if (options === undefined && typeof source !== 'function' && kindOf(source) === undefined && isOwnService) {
      options = source;
      source = service;
    }
    const host = this[HOST];
    const registration = registrationFor(
      'register',
      service as Key<unknown>,
      source,
      options,
      REGISTER_RULES,
      host.origin,
    );
    host.register(registration, (options as RegisterOptions<unknown> | undefined)?.replace ?? false);
    return this;
  }

  /**
   * Runs on each new instance of a class or its subclasses, or of a service, before anyone sees it.
   * `when` is asked once for each component.
   *
   * @param key - The class or the service whose instances it applies to.
   * @param action - Gets each new instance.
   * @param options - A condition in `when`, which picks the components that it applies to.
   */
  initialize<T>(
    key: Key<T>,
    action: (instance: T) => void,
    options?: { readonly when?: ((target: InitializerTarget) => boolean) | undefined },
  ): this {
    checkArgument('initialize', 'the key', key, aKey);
    checkArgument('initialize', 'the action', action, aFunction);
    checkOptions('initialize', options, { when: aFunction });
    const { origin } = this[HOST];
    const initializer = { key, action, when: options?.when && synchronous(key, options.when), origin } as Initializer;
    this[HOST].change('initialize', (host) => void host.configuration.initializers.push(initializer));
    return this;
  }

  /**
   * Whether `key` has a registration, conditional or not, or a template that fits it. It does not lock.
   *
   * @param key - The token or the class to look for.
   */
  has(key: Key<unknown>): boolean {
    checkArgument('has', 'the key', key, aKey);
    const { configuration, origin } = this[HOST];
    return configuration.registry.seenFrom(origin, key).has(key);
  }

  /** Locks, plans every graph, constructs nothing, and throws all faults at once. */
  verify(): void {
    this[HOST].verify();
  }

  /**
   * Verifies, then creates every singleton; independent asynchronous ones run concurrently. It rejects at the first
   * failure, with every failure so far in `errors` and the names of what is still running in `pending`.
   *
   * @param options - A `signal` that gives up the wait, and rejects the call with `aborted`.
   */
  async start(options?: AbortOptions): Promise<void> {
    checkAbortOptions('start', options);
    return start(this.runtime, this[HOST].verify().singletons(), options?.signal);
  }

  /**
   * Resolves a dependency, in the ambient scope if there is one.
   *
   * @param dependency - A token, a class, or a dependency such as `optional(key)`.
   */
  get<T>(dependency: Injectable<T>): T {
    return this.runtime.get(dependency) as T;
  }

  /**
   * Resolves a dependency, awaiting its asynchronous parts, in the ambient scope if there is one.
   *
   * @param dependency - A token, a class, or a dependency such as `optional(key)`.
   */
  getAsync<T>(dependency: Injectable<T>): Promise<T> {
    return this.runtime.getAsync(dependency) as Promise<T>;
  }

  /**
   * Opens a scope. The container keeps no reference to it, so whoever opens it disposes it.
   *
   * @param options - The `level` of the scope, if it is to hold that level's services.
   */
  createScope(options?: CreateScopeOptions): Scope {
    return new OpenScope(this.runtime, undefined, options);
  }

  /** An unlocked copy of the configuration that shares no instances, ready-made values aside. */
  clone(): Container {
    const clone = new Container(this[HOST].options);
    clone[HOST].replay(this[HOST]);
    return clone;
  }

  /**
   * Waits for creations in flight, then disposes its singletons, consumers first. With `drain`, open scopes end first.
   *
   * @param options - `drain` to wait for the open scopes, and a `signal` that ends all waiting.
   */
  dispose(options?: DisposeOptions): Promise<void> {
    return this.runtime.lifetime.dispose(options);
  }

  /** Like `dispose`, but fails with `disposal-failed` for anything that can only be disposed asynchronously. */
  disposeSync(): void {
    this.runtime.lifetime.disposeSync();
  }

  /** @internal */
  static readonly [REMEDY] = NOT_INJECTABLE;

  static {
    // The build renames a class that refers to itself.
    Object.defineProperty(this, 'name', { value: 'Container' });
    this.prototype[ASYNC_DISPOSE] = this.prototype.dispose;
    this.prototype[DISPOSE] = this.prototype.disposeSync;
  }
}
