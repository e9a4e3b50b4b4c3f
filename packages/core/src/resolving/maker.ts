import type { Constructor } from '../keys/key.ts';
import { isDisposable } from '../lifestyles/disposable.ts';
import type { Lifestyle } from '../lifestyles/lifestyle.ts';
import { callDisposeMethod, toAwait, type Disposer } from '../lifetime/disposer.ts';
import { disposalFailed } from '../lifetime/messages.ts';
import type { Node } from '../planning/node.ts';
import type { OpenScope } from '../scopes/open-scope.ts';
import { hooksFor, type HookRuntime, type InstanceHooks } from './instance-hooks.ts';
import { asyncDependency } from './messages.ts';

type Factory = (...args: unknown[]) => unknown;

/** Makes and disposes the instances of a node. It is the half of a component that does not care where they are kept. */
export abstract class Maker<R extends HookRuntime> implements Disposer {
  /** Whether the scope or the container disposes its instances. */
  readonly isOwned: boolean;
  /** Most components have none. */
  readonly hooks: InstanceHooks | undefined;
  /** Calls an instance's dispose method. Generated code brings a faster one. */
  disposeCall = callDisposeMethod;

  constructor(
    readonly runtime: R,
    readonly node: Node,
    readonly lifestyle: Lifestyle | undefined,
  ) {
    this.isOwned = isOwned(node, lifestyle);
    this.hooks = hooksFor(runtime, node, lifestyle?.keep === 'custom' && !this.isOwned);
  }

  get name(): string {
    const { name, label, implementation } = this.node;
    return implementation && label !== name ? `${label} as ${name}` : name;
  }

  /** Calls the constructor or factory. With `awaits` it takes the asynchronous way, and gives a promise. */
  make(args: unknown[], scope: OpenScope | undefined, awaits = false): unknown {
    if (!awaits && this.node.form === 'await') throw asyncDependency(this.node);
    if (this.hooks === undefined) return this.invoke(args, scope, awaits);
    return this.hooks.aroundCreation(scope, awaits, this.invoke.bind(this, args, scope, awaits));
  }

  /** Everything between construction and first use. Ownership comes first, so a failing initializer leaks nothing. */
  finish(instance: unknown, scope: OpenScope | undefined): unknown {
    if (this.needsDisposal(instance)) this.handOver(instance, scope);
    this.hooks?.afterCreation(instance, scope);
    return instance;
  }

  /** Hands a disposable instance to the scope that it was built in, or else to the container. */
  handOver(instance: unknown, scope: OpenScope | undefined): void {
    if (this.isBorrowed(instance, scope)) return;
    const owner = scope ?? this.runtime.lifetime;
    // There is no end to the transients that outsiders could add to a disposal.
    if (owner.disposed === true || (owner.disposal?.isOutsider && this.lifestyle?.keep !== 'container')) {
      this.discard(instance, scope);
      throw owner.disposedError();
    }
    owner.track(instance, this);
    if (scope === undefined) this.runtime.markOwned(instance);
  }

  /** Disposes an instance that came too late for its owner. */
  discard(instance: unknown, scope: OpenScope | undefined): void {
    if (!this.needsDisposal(instance) || this.isBorrowed(instance, scope)) return;
    const dispose = async (): Promise<unknown> => this.dispose(instance, false);
    dispose().catch((error: unknown) => this.runtime.lifetime.report(disposalFailed([{ name: this.name, error }])));
  }

  dispose(instance: unknown, sync: boolean): Promise<unknown> | undefined {
    if (this.hooks === undefined) return this.close(instance, sync);
    return this.hooks.aroundDisposal(instance, this.close.bind(this, instance, sync));
  }

  /** Makes the instance of a node that an extension has defined. */
  protected abstract assemble(args: unknown[], scope: OpenScope | undefined, awaits: boolean): unknown;

  private invoke(args: unknown[], scope: OpenScope | undefined, awaits: boolean): unknown {
    const { form, target } = this.node;
    switch (form) {
      case 'construct':
        // `new` would have the engine learn each class at this spot, which slows start-up by a fifth.
        return Reflect.construct(target as Constructor, args);
      case 'call':
        return (target as Factory)(...args);
      case 'await':
        return Promise.resolve((target as Factory)(...args));
      case 'assemble':
        return this.assemble(args, scope, awaits);
      case 'alias':
        return args[0];
      case 'constant':
        return target;
    }
  }

  private close(instance: unknown, sync: boolean): Promise<unknown> | undefined {
    const { dispose } = this.node;
    return typeof dispose === 'function' ? toAwait(dispose(instance), instance) : this.disposeCall(instance, sync);
  }

  private needsDisposal(instance: unknown): boolean {
    return this.isOwned && (typeof this.node.dispose === 'function' || isDisposable(instance));
  }

  /** A factory may hand back an object that somebody already owns. */
  private isBorrowed(instance: unknown, scope: OpenScope | undefined): boolean {
    const { form, dispose } = this.node;
    return form !== 'construct' && typeof dispose !== 'function' && (scope ?? this.runtime).hasOwner(instance);
  }
}

function isOwned({ dispose, definition }: Node, lifestyle: Lifestyle | undefined): boolean {
  if (dispose !== undefined) return dispose !== false;
  if (lifestyle === undefined || lifestyle.lends || definition?.owned === false) return false;
  return lifestyle.keep !== 'never' && lifestyle.keep !== 'resolve';
}
