import { aFunction, checkArgument } from '../errors/guards.ts';
import type { Scope } from '../lifetime/scope.ts';
import type { Context, Fill } from '../planning/context.ts';
import type { GraphNode } from '../planning/graph-node.ts';
import { Node } from '../planning/node.ts';
import { aNode } from '../planning/rules.ts';
import { beginResolve } from './asynchronous.ts';
import { Creation, type Box } from './creation.ts';
import { runningFactoryAbove, withPatience } from './deadlock.ts';
import type { Entry } from './entry.ts';
import { nodeRemoved, scopeDisposed } from './failures.ts';
import { scopeOfContainer, type OpenScope } from './open-scope.ts';
import type { Runtime } from './runtime.ts';

export class ScopeContext implements Context {
  constructor(
    private readonly runtime: Runtime,
    /** Undefined for a context that an extension asked the host for. */
    private readonly holder: Node | undefined,
    private readonly bound: OpenScope | undefined,
    private readonly madeFor: Creation | undefined = runtime.creation,
  ) {}

  get scope(): OpenScope | undefined {
    return this.bound ?? this.runtime.activeScope();
  }

  get(node: GraphNode, fill?: Fill): unknown {
    const entry = this.entryOf('context.get', node as Node, fill);
    if (entry.constant && fill === undefined) return entry.value;
    return entry.resolveIn(this.scope, fill);
  }

  async getAsync(node: GraphNode, fill?: Fill): Promise<Box> {
    const caller = this.runtime.creation ?? runningFactoryAbove(this.madeFor);
    const result = beginResolve(this.entryOf('context.getAsync', node as Node, fill), this.scope, caller, fill);
    if (!(result instanceof Creation)) return { value: result };
    return caller === undefined && this.holder !== undefined ? withPatience(result, this.holder) : result.promise();
  }

  in(scope: Scope): Context {
    return new ScopeContext(this.runtime, this.holder, scopeOfContainer('in', scope, this.runtime), this.madeFor);
  }

  private entryOf(verb: string, node: Node, fill: Fill | undefined): Entry {
    if (!(node instanceof Node)) checkArgument(verb, 'the node', node, aNode);
    if (fill !== undefined) checkArgument(verb, 'the second argument', fill, aFunction);
    if (node.removed) throw nodeRemoved(node);
    if (this.bound?.disposed) throw scopeDisposed([node]);
    if (this.runtime.disposed) throw this.runtime.disposedError();
    return this.runtime.entryOf(node);
  }
}
