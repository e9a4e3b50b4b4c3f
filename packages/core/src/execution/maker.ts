import type { Constructor } from '../keys/key.ts';
import { isDisposable, isDisposableOnce } from '../lifestyles/disposable.ts';
import type { Lifestyle } from '../lifestyles/lifestyle.ts';
import { disposalFailed } from '../lifetime/messages.ts';
import { disposeOf, toAwait, type Disposer } from '../lifetime/task.ts';
import type { Node } from '../planning/node.ts';
import type { Component } from './component.ts';
import { DeferredContext } from './context.ts';
import { asyncDependency } from './messages.ts';
import type { OpenScope } from './open-scope.ts';
import type { Runtime } from './runtime.ts';
import { watcherFor, type Watcher } from './watcher.ts';

type Factory = (...args: unknown[]) => unknown;

/** Makes and disposes the instances of a node: everything that does not depend on where they are kept. */
export abstract class Maker implements Disposer {
  /** Whether the scope or the container disposes its instances. */
  readonly owns: boolean;
  readonly watcher: Watcher | undefined;

  /** For the branch of a lifestyle, the component that chose it; otherwise itself. */
  abstract readonly main: Component;

  constructor(
    readonly runtime: Runtime,
    readonly node: Node,
    readonly lifestyle: Lifestyle | undefined,
  ) {
    const { dispose, definition } = node;
    const keep = lifestyle?.keep ?? 'never';
    const owns =
      dispose ?? (keep !== 'never' && keep !== 'resolve' && !lifestyle!.lends && definition?.owned !== false);
    this.owns = owns !== false;
    const isUnwatched = !runtime.isWatched && dispose !== false && definition === undefined && keep !== 'custom';
    const needsNone = isUnwatched && node.guard === undefined;
    this.watcher = needsNone ? undefined : watcherFor(runtime, node, keep === 'custom' && !owns);
  }

  get name(): string {
    const { name, label, implementation } = this.node;
    return implementation && label !== name ? `${label} as ${name}` : name;
  }

  /** Calls the constructor or factory. With `awaits` it takes the asynchronous way, and gives a promise. */
  make(args: unknown[], scope: OpenScope | undefined, awaits = false): unknown {
    if (!awaits && this.node.form === 'await') throw asyncDependency(this.node);
    return this.watcher?.isObserved ? this.makeObserved(args, scope, awaits) : this.invoke(args, scope, awaits);
  }

  /** Everything between construction and first use. Ownership comes first, so a failing initializer leaks nothing. */
  finish(instance: unknown, scope: OpenScope | undefined): unknown {
    if (this.mustDispose(instance, scope)) this.adopt(instance, scope);
    if (this.watcher !== undefined) this.watcher.announce(instance, scope);
    return instance;
  }

  /** Hands a disposable instance to the scope that it was built in, or else to the container. */
  adopt(instance: unknown, scope: OpenScope | undefined): void {
    if (this.node.form === 'construct' && scope?.disposed === false) return scope.track(instance, this);
    if (this.isBorrowed(instance, scope)) return;
    const owner = scope ?? this.runtime.root;
    // There is no end to the transients that outsiders could add to a disposal.
    if (owner.disposed || (owner.disposal?.isOutsider && this.lifestyle?.keep !== 'container')) {
      this.discard(instance, scope);
      throw owner.disposedError();
    }
    owner.track(instance, this);
    if (!scope) this.runtime.hold(instance);
  }

  /** Disposes an instance that came too late for its owner. */
  discard(instance: unknown, scope: OpenScope | undefined): void {
    if (!this.mustDispose(instance, scope) || this.isBorrowed(instance, scope)) return;
    const dispose = async (): Promise<unknown> => this.dispose(instance, false);
    dispose().catch((error: unknown) => this.runtime.root.report(disposalFailed([{ name: this.name, error }])));
  }

  dispose(instance: unknown, sync: boolean): Promise<unknown> | undefined {
    return this.watcher?.isObserved === true ? this.closeObserved(instance, sync) : this.close(instance, sync);
  }

  private invoke(args: unknown[], scope: OpenScope | undefined, awaits: boolean): unknown {
    const { form, target } = this.node;
    if (form === 'construct') return Reflect.construct(target as Constructor, args);
    const count = args.length;
    if (form === 'assemble') return DeferredContext.assemble(this.main, args, scope, awaits);
    if (form === 'alias' || form === 'constant') return count ? args[0] : target;
    const result = count ? (target as Factory)(...args) : (target as Factory)();
    return awaits ? Promise.resolve(result) : result;
  }

  private close(instance: unknown, sync: boolean): Promise<unknown> | undefined {
    const { dispose } = this.node;
    return typeof dispose === 'function' ? toAwait(dispose(instance), instance) : disposeOf(instance, sync);
  }

  // Apart, since a method with a closure in it allocates at every call.

  private makeObserved(args: unknown[], scope: OpenScope | undefined, awaits: boolean): unknown {
    return this.watcher!.create(scope, awaits, () => this.invoke(args, scope, awaits));
  }

  private closeObserved(instance: unknown, sync: boolean): Promise<unknown> | undefined {
    return this.watcher!.dispose(instance, () => this.close(instance, sync));
  }

  private mustDispose(instance: unknown, scope: OpenScope | undefined): boolean {
    if (this.owns === false || typeof this.node.dispose === 'function') return this.owns;
    return scope === undefined ? isDisposableOnce(instance) : isDisposable(instance);
  }

  /** A factory may hand back an object that somebody already owns. */
  private isBorrowed(instance: unknown, scope: OpenScope | undefined): boolean {
    const { form, dispose } = this.node;
    return form !== 'construct' && typeof dispose !== 'function' && (scope ?? this.runtime).holds(instance);
  }
}
