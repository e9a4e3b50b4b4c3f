import type { Constructor } from '../keys/key.ts';
import { isDisposable } from '../lifestyles/disposable.ts';
import type { Keep, Lifestyle } from '../lifestyles/lifestyle.ts';
import { disposalFailed } from '../lifetime/messages.ts';
import { disposeOf, toAwait, type Disposer } from '../lifetime/task.ts';
import type { Node } from '../planning/node.ts';
import { throughAliases } from '../planning/traversal.ts';
import type { Component } from './component.ts';
import { DeferredContext } from './context.ts';
import { asyncDependency, scopeDisposed } from './messages.ts';
import { observed } from './observers.ts';
import type { OpenScope } from './open-scope.ts';
import type { Runtime } from './runtime.ts';

type Factory = (...args: unknown[]) => unknown;

/** Makes and disposes the instances of a node: everything that does not depend on where they are kept. */
export abstract class Maker implements Disposer {
  readonly keep: Keep;
  /** Whether the scope or the container disposes its instances. */
  readonly owns: boolean;
  /** Whether each new instance needs announcing: to initializers, to observers, or as lent. */
  readonly watched: boolean;
  /** Whether its instances stand for something that has an owner, so that no scope may take them over. */
  private readonly lends: boolean;
  private readonly isObserved: boolean;
  private readonly initialize: ((instance: unknown) => void) | undefined;

  /** For the branch of a lifestyle, the component that chose it; otherwise itself. */
  abstract readonly main: Component;

  constructor(
    readonly runtime: Runtime,
    readonly node: Node,
    readonly lifestyle: Lifestyle | undefined,
  ) {
    const { provider, form } = node;
    const makes = form !== 'alias' && form !== 'constant';
    const borrows = makes && (provider ?? node.definition)!.owned === false;
    const keep = (this.keep = lifestyle ? lifestyle.keep : 'never');
    this.owns = !borrows && !!(node.dispose ?? (keep !== 'never' && keep !== 'resolve' && !lifestyle!.lends));
    this.lends = borrows ? !wrapsCallersInstance(node) : keep === 'custom' && !this.owns;
    this.isObserved = makes && provider !== undefined && runtime.observers.length > 0;
    this.initialize = runtime.initializers?.for(node);
    this.watched = this.lends || this.isObserved || this.initialize !== undefined;
  }

  get name(): string {
    const { name, label, implementation } = this.node;
    return implementation && label !== name ? `${label} as ${name}` : name;
  }

  /** Calls the constructor or factory. With `awaits` it takes the asynchronous way, and gives a promise. */
  make(args: unknown[], scope: OpenScope | undefined, awaits = false): unknown {
    if (!awaits && this.node.form === 'await') throw asyncDependency(this.node);
    return this.isObserved ? this.makeObserved(args, scope, awaits) : this.invoke(args, scope, awaits);
  }

  /** Everything between construction and first use. Ownership comes first, so a failing initializer leaks nothing. */
  finish(instance: unknown, scope: OpenScope | undefined): unknown {
    if (this.mustDispose(instance)) this.adopt(instance, scope);
    if (this.watched === true) this.announce(instance, scope);
    return instance;
  }

  /** Hands a disposable instance to the scope that it was built in, or else to the container. */
  adopt(instance: unknown, scope: OpenScope | undefined): void {
    if (this.node.form === 'construct' && scope?.disposed === false) return scope.track(instance, this);
    if (this.isBorrowed(instance, scope)) return;
    const { root } = this.runtime;
    const owner = scope ?? root;
    // There is no end to the transients that outsiders could add to a disposal.
    if (owner.disposed || (owner.disposal?.isOutsider && this.keep !== 'container')) {
      this.discard(instance, scope);
      throw scope ? scopeDisposed() : root.disposedError();
    }
    owner.track(instance, this);
    if (!scope) this.runtime.hold(instance);
  }

  /** Disposes an instance that came too late for its owner. */
  discard(instance: unknown, scope: OpenScope | undefined): void {
    if (!this.mustDispose(instance) || this.isBorrowed(instance, scope)) return;
    const dispose = async (): Promise<unknown> => this.dispose(instance, false);
    dispose().catch((error: unknown) => this.runtime.root.report(disposalFailed([{ name: this.name, error }])));
  }

  dispose(instance: unknown, sync: boolean): Promise<unknown> | undefined {
    return this.isObserved === true ? this.disposeObserved(instance, sync) : this.close(instance, sync);
  }

  private invoke(args: unknown[], scope: OpenScope | undefined, awaits: boolean): unknown {
    const { form, target } = this.node;
    const count = args.length;
    if (form === 'construct')
      return count === 1 ? new (target as Constructor)(args[0]) : Reflect.construct(target as Constructor, args);
    if (form === 'assemble') return DeferredContext.assemble(this.main, args, scope, awaits);
    if (form === 'alias' || form === 'constant') return count ? args[0] : target;
    const result = count ? (target as Factory)(...args) : (target as Factory)();
    return awaits ? Promise.resolve(result) : result;
  }

  private close(instance: unknown, sync: boolean): Promise<unknown> | undefined {
    const { dispose } = this.node;
    return typeof dispose === 'function' ? toAwait(dispose(instance), instance) : disposeOf(instance, sync);
  }

  private announce(instance: unknown, scope: OpenScope | undefined): void {
    const { runtime, node } = this;
    if (this.lends && isDisposable(instance)) runtime.hold(instance);
    this.initialize?.(instance);
    if (this.isObserved)
      for (const { extension, state } of runtime.observers) extension.created?.(node, instance, scope, state);
  }

  private makeObserved(args: unknown[], scope: OpenScope | undefined, awaits: boolean): unknown {
    return observed(this.runtime, { phase: 'create', node: this.node, scope }, awaits, () =>
      this.invoke(args, scope, awaits),
    );
  }

  private disposeObserved(instance: unknown, sync: boolean): Promise<unknown> | undefined {
    const { runtime, node } = this;
    const announce = (): undefined => {
      for (const { extension, state } of runtime.observers) extension.disposed?.(node, instance, state);
    };
    const running = observed(runtime, { phase: 'dispose', node, scope: undefined }, true, () =>
      this.close(instance, sync),
    );
    return running ? running.then(announce) : announce();
  }

  private mustDispose(instance: unknown): boolean {
    return this.owns === true && (typeof this.node.dispose === 'function' || isDisposable(instance));
  }

  /** A factory may hand back an object that somebody already owns. */
  private isBorrowed(instance: unknown, scope: OpenScope | undefined): boolean {
    const { form, dispose } = this.node;
    return form !== 'construct' && typeof dispose !== 'function' && (scope ?? this.runtime).holds(instance);
  }
}

function wrapsCallersInstance({ wraps }: Node): boolean {
  if (wraps === undefined) return false;
  const inner = throughAliases(wraps);
  if (inner.provider?.owned === false) return wrapsCallersInstance(inner);
  return inner.lifestyle?.keep === 'never' && inner.dispose === undefined;
}
