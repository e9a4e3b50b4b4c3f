import type { Creation } from '../asynchrony/creation.ts';
import { resolveAsync } from '../asynchrony/resolve.ts';
import { aFunction, checkArgument } from '../errors/guards.ts';
import { aKey, type Key } from '../keys/key.ts';
import type { CreateScopeOptions, Scope } from '../lifestyles/scope.ts';
import type { Context, Fill } from '../planning/context.ts';
import type { GraphNode } from '../planning/graph-node.ts';
import { followsCaller, markHeld } from '../planning/held-by-level.ts';
import { aNode, Node } from '../planning/node.ts';
import type { Component, ComponentRuntime } from '../resolving/component.ts';
import type { Entry } from '../resolving/entry.ts';
import { asyncDependency } from '../resolving/messages.ts';
import type { Call } from '../scopes/call.ts';
import { scopeDisposed } from '../scopes/messages.ts';
import { OpenScope, ownScope } from '../scopes/open-scope.ts';
import { callerInside, hasUnknownCaller, refuseScoped, scopeToResolve } from './level-scope.ts';
import { hintAtContext } from './messages.ts';

/** What a context needs from its container. */
export interface ContextRuntime extends ComponentRuntime {
  /** The component that a context of `holder` resolves for `node`. Throws if that has been removed or disposed. */
  deferredComponent(node: Node, holder: Component | undefined): Component;
}

/** The {@link Context} of one lazy function, stream or the like. */
export class DeferredContext implements Context {
  /** The call that is making the holder's instance, until that has been made. */
  private call: Call | undefined = undefined;
  /** Whether its holder belongs to a level, whose scope is `bound`. */
  private isOfLevel = false;

  constructor(
    readonly runtime: ContextRuntime,
    /** Undefined for a context that an extension asked the host for. */
    private readonly holder: Component | undefined,
    private readonly bound: OpenScope | undefined,
    private readonly madeFor = runtime.flow.creation as Creation | undefined,
  ) {}

  /** Makes the instance of a node that an extension has defined. What that resolves meanwhile is part of the call under way. */
  static assemble(
    runtime: ContextRuntime,
    holder: Component,
    args: unknown[],
    scope: OpenScope | undefined,
    awaits: boolean,
  ): unknown {
    const { node } = holder;
    const definition = node.definition!;
    if (!awaits && !definition.create) throw asyncDependency(node);
    const context = node.hasContext ? new this(runtime, holder, scope) : undefined;
    context?.beginAssembly();
    try {
      if (!awaits) return definition.create!(args, context!);
      return Promise.resolve(definition.createAsync!(args, context!)).finally(() => context?.endAssembly());
    } catch (error) {
      throw context ? error : hintAtContext(node, error);
    } finally {
      if (!awaits) context?.endAssembly();
    }
  }

  get scope(): OpenScope | undefined {
    const caller = this.followsCaller ? callerInside(this.bound!) : undefined;
    if (caller?.disposed === false) return caller;
    return this.bound ?? this.runtime.flow.scope;
  }

  get innermostScope(): OpenScope | undefined {
    const { nesting } = this.runtime.flow;
    return nesting === undefined || this.bound !== undefined ? this.scope : nesting.scope;
  }

  get(node: GraphNode, fill?: Fill): unknown {
    const entry = this.entryOf('context.get', node, fill);
    const { call } = this;
    if (fill !== undefined || call !== undefined) return entry.resolveIn(this.scopeFor(node), fill, call);
    if (entry.isConstant) return entry.instance;
    return this.bound === undefined ? entry.resolve() : entry.resolveIn(this.scopeFor(node));
  }

  async getAsync(node: GraphNode, fill?: Fill): Promise<{ readonly value: unknown }> {
    const entry = this.entryOf('context.getAsync', node, fill);
    const scope = this.scopeFor(node);
    const isForAnybody = this.followsCaller && hasUnknownCaller(this.bound!);
    const outcome = resolveAsync(entry.component, scope, { fill, continued: this.call, caller: this.knownCaller() });
    if (outcome.kind === 'creation') {
      if (!outcome.done) await outcome.ended();
      if (outcome.failure) throw outcome.takeError();
    }
    // It may have been removed or disposed in the meantime.
    this.entryOf('context.getAsync', node, fill);
    // A partition that was loaded on the way may have brought something scoped.
    if (isForAnybody) refuseScoped(node as Node, this.bound!);
    return { value: outcome.instance };
  }

  peek(node: GraphNode): { readonly value: unknown } | undefined {
    checkArgument('context.peek', 'the node', node, aNode);
    const { isConstant, instance } = this.runtime.componentOf(node as Node);
    return isConstant ? { value: instance } : undefined;
  }

  scopeValue(key: Key<unknown>, ...named: [scope?: Scope]): unknown {
    checkArgument('context.scopeValue', 'the key', key, aKey);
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

  private beginAssembly(): void {
    this.call = this.runtime.flow.call;
    this.isOfLevel = this.bound?.level !== undefined && followsCaller(this.holder!.node);
  }

  private endAssembly(): void {
    this.call = undefined;
  }

  /** What it resolves while its holder is being made is kept by the holder, and so is built in the holder's scope. */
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

  /** The creation that is waiting for the code that calls this context, if the context can tell. */
  private knownCaller(): Creation | undefined {
    const { madeFor, holder } = this;
    if (!holder || madeFor?.done !== false) return undefined;
    const { main, node } = madeFor.component;
    if (main === holder) return madeFor;
    // Where callers cannot be tracked, a factory is taken to be the caller of a lazy function that it was given directly.
    const { flow } = this.runtime;
    const isUnknown = !flow.callers.works && !flow.creation;
    return isUnknown && node.dependencies.includes(holder.node) ? madeFor : undefined;
  }

  private entryOf(verb: string, node: GraphNode, fill: Fill | undefined): Entry {
    // Each element of a stream comes this way, and the full checks take longer than making it.
    if (!(node instanceof Node)) checkArgument(verb, 'the node', node, aNode);
    if (fill !== undefined) checkArgument(verb, 'the second argument', fill, aFunction);
    if (this.bound?.disposed) throw scopeDisposed([node as Node]);
    // A plug-in was not there to be marked when the level's service was checked.
    if (this.isOfLevel) markHeld(node as Node, this.holder!.node.heldByLevel!);
    return this.runtime.deferredComponent(node as Node, this.holder).entry;
  }
}
