import { aFunction, checkArgument } from '../errors/guards.ts';
import { aKey, type Key } from '../keys/key.ts';
import type { CreateScopeOptions, Scope } from '../lifestyles/scope.ts';
import type { Context, Fill } from '../planning/context.ts';
import type { GraphNode } from '../planning/graph-node.ts';
import { followsCaller, markHeld } from '../planning/held-by-level.ts';
import { aNode, Node } from '../planning/node.ts';
import { beginResolve } from './begin-resolve.ts';
import type { Call } from './call.ts';
import type { Component } from './component.ts';
import type { Creation } from './creation.ts';
import type { Entry } from './entry.ts';
import { callerInside, hasUnknownCaller, refuseScoped, scopeToResolve } from './level-scope.ts';
import { asyncDependency, hintAtContext, scopeDisposed } from './messages.ts';
import { OpenScope, ownScope } from './open-scope.ts';
import { valueOf } from './outcome.ts';
import type { Runtime } from './runtime.ts';

/** The {@link Context} of one lazy function, stream or the like. */
export class DeferredContext implements Context {
  /** The call that is making the holder's instance, until that has been made. */
  private call: Call | undefined = undefined;
  /** Whether its holder belongs to a level, whose scope is `bound`. */
  private isOfLevel = false;

  constructor(
    private readonly runtime: Runtime,
    /** Undefined for a context that an extension asked the host for. */
    private readonly holder: Component | undefined,
    private readonly bound: OpenScope | undefined,
    private readonly madeFor: Creation | undefined = runtime.flow.creation,
  ) {}

  /** Makes the instance of a helper. What that resolves in the meantime is part of the call under way. */
  static assemble(holder: Component, args: unknown[], scope: OpenScope | undefined, awaits: boolean): unknown {
    const { runtime, node } = holder;
    const definition = node.definition!;
    if (!awaits && !definition.create) throw asyncDependency(node);
    const context = node.hasContext ? new DeferredContext(runtime, holder, scope) : undefined;
    if (context) {
      context.call = runtime.flow.call.whole;
      context.isOfLevel = scope?.level !== undefined && followsCaller(node);
    }
    try {
      if (!awaits) return definition.create!(args, context!);
      return Promise.resolve(definition.createAsync!(args, context!)).finally(
        () => context && (context.call = undefined),
      );
    } catch (error) {
      throw context ? error : hintAtContext(node, error);
    } finally {
      if (context && !awaits) context.call = undefined;
    }
  }

  get scope(): OpenScope | undefined {
    const caller = this.followsCaller ? callerInside(this.bound!) : undefined;
    return caller?.disposed === false ? caller : (this.bound ?? this.runtime.flow.scope);
  }

  get innermostScope(): OpenScope | undefined {
    const { nesting } = this.runtime.flow;
    return nesting === undefined || this.bound !== undefined ? this.scope : nesting.scope;
  }

  get(node: GraphNode, fill?: Fill): unknown {
    const entry = this.entryOf('context.get', node, fill);
    const { call } = this;
    if (fill !== undefined || call !== undefined) return entry.resolveIn(this.scopeFor(node), fill, call);
    if (entry.constant) return entry.value;
    return this.bound === undefined ? entry.resolve() : entry.resolveIn(this.scopeFor(node));
  }

  async getAsync(node: GraphNode, fill?: Fill): Promise<{ readonly value: unknown }> {
    const entry = this.entryOf('context.getAsync', node, fill);
    const scope = this.scopeFor(node);
    const isForAnybody = this.followsCaller && hasUnknownCaller(this.bound!);
    const outcome = beginResolve(entry.component, scope, { fill, call: this.call, caller: this.knownCaller() });
    if (!outcome.done) await outcome.ended();
    const value = valueOf(outcome);
    // It may have been removed or disposed in the meantime.
    this.entryOf('context.getAsync', node, fill);
    // A partition that was loaded on the way may have brought something scoped.
    if (isForAnybody) refuseScoped(node as Node, this.bound!);
    return { value };
  }

  peek(node: GraphNode): { readonly value: unknown } | undefined {
    checkArgument('context.peek', 'the node', node, aNode);
    const { made, instance } = this.runtime.componentOf(node as Node);
    return made ? { value: instance } : undefined;
  }

  scopeValue(key: Key<unknown>, ...named: [scope?: Scope]): unknown {
    if (!aKey[1](key)) checkArgument('context.scopeValue', 'the key', key, aKey);
    const scope = named.length > 0 ? this.ownOrInner(named[0]) : this.innermostScope;
    if (scope === undefined || scope.disposed) return undefined;
    return scope.runtime.slots.ofValue(key)?.valueIn(scope);
  }

  in(scope: Scope): Context {
    return new DeferredContext(this.runtime, this.holder, ownScope('in', scope, this.runtime), this.madeFor);
  }

  createScope(options?: CreateScopeOptions): Scope {
    const isFollowUp = this.bound !== undefined || this.scope?.disposed === false;
    return new OpenScope(this.runtime, undefined, options, isFollowUp);
  }

  /** What a helper resolves while it is being made is kept by its holder, and so is built in the holder's scope. */
  private get followsCaller(): boolean {
    return this.isOfLevel && this.call === undefined;
  }

  private ownOrInner(scope: Scope | undefined): OpenScope {
    const isInner = scope instanceof OpenScope && this.runtime.flow.nesting?.contains(scope.runtime);
    return isInner ? scope : ownScope('in', scope, this.runtime);
  }

  private scopeFor(node: GraphNode): OpenScope | undefined {
    return this.followsCaller ? scopeToResolve(node as Node, this.holder!.node, this.bound!) : this.scope;
  }

  /**
   * An asynchronous helper is its own context's caller. Where callers cannot be tracked, a factory is taken to be the
   * caller of a lazy function that it was given directly.
   */
  private knownCaller(): Creation | undefined {
    const { madeFor, holder } = this;
    if (!holder || madeFor?.done !== false) return undefined;
    const { flow } = this.runtime;
    const { main, node } = madeFor.component;
    return main === holder || (!flow.tracksCallers && !flow.creation && node.dependencies.includes(holder.node))
      ? madeFor
      : undefined;
  }

  private entryOf(verb: string, node: GraphNode, fill: Fill | undefined): Entry {
    if (!(node instanceof Node)) checkArgument(verb, 'the node', node, aNode);
    if (fill !== undefined) checkArgument(verb, 'the second argument', fill, aFunction);
    if (this.bound?.disposed) throw scopeDisposed([node as Node]);
    // A plug-in was not there to be marked when the level's service was checked.
    if (this.isOfLevel) markHeld(node as Node, this.holder!.node.heldByLevel!);
    return this.runtime.deferredComponent(node as Node, this.holder).entry;
  }
}
