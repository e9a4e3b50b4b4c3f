import type { Scope } from '../lifetime/scope.ts';
import type { Context, Fill } from '../planning/context.ts';
import type { GraphNode } from '../planning/graph-node.ts';
import type { Node } from '../planning/node.ts';
import { beginResolve } from './asynchronous.ts';
import { Creation, type Box } from './creation.ts';
import { runningFactoryAbove, withPatience } from './deadlock.ts';
import type { Entry } from './entry.ts';
import { scopeDisposed } from './failures.ts';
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
    const entry = this.entryOf(node as Node);
    if (entry.constant && fill === undefined) return entry.value;
    return entry.resolveIn(this.scope, fill);
  }

  async getAsync(node: GraphNode, fill?: Fill): Promise<Box> {
    const caller = this.runtime.creation ?? runningFactoryAbove(this.madeFor);
    const result = beginResolve(this.entryOf(node as Node), this.scope, caller, fill);
    if (!(result instanceof Creation)) return { value: result };
    return caller === undefined && this.holder !== undefined ? withPatience(result, this.holder) : result.promise();
  }

  in(scope: Scope): Context {
    return new ScopeContext(this.runtime, this.holder, scopeOfContainer('in', scope, this.runtime), this.madeFor);
  }

  private entryOf(node: Node): Entry {
    if (this.bound?.disposed) throw scopeDisposed([node]);
    if (this.runtime.disposed) throw this.runtime.disposedError();
    return this.runtime.entryOf(node);
  }
}
