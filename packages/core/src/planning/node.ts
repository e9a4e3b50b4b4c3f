import type { Step } from '../errors/problem.ts';
import { nameOf, type Class, type Injectable } from '../keys/key.ts';
import type { Lifestyle } from '../lifetime/lifestyle.ts';
import type { Form, ProviderData } from '../registration/provider.ts';
import type { Registration } from '../registration/registration.ts';
import type { Decision, GraphNode, Remark } from './graph-node.ts';
import type { NodeDefinition } from './planner.ts';

const NONE: readonly never[] = [];

/** The core's own view of a {@link GraphNode}. */
export class Node implements GraphNode, Step {
  implementation: Class | undefined = undefined;
  lifestyle: Lifestyle | undefined = undefined;
  dependencies: readonly Node[] = NONE;
  deferred: readonly Node[] = NONE;
  wraps: Node | undefined = undefined;
  inner: Node | undefined = undefined;
  registration: Registration<never> | undefined = undefined;
  provider: ProviderData | undefined = undefined;
  dispose: GraphNode['dispose'] = undefined;
  suppress: GraphNode['suppress'] = undefined;
  decisions: readonly Decision[] = NONE;
  remarks: readonly Remark[] = NONE;
  /** Set for the form `assemble`. */
  definition: NodeDefinition | undefined = undefined;
  /** Further services whose initializers apply, because they are aliases of this node. */
  aliases: Injectable[] | undefined = undefined;

  /** The additions that use this node. Undefined when it stays for good. */
  holders: Set<object> | undefined = undefined;
  removed = false;

  // What checking derives.
  async = false;
  scoped = false;
  readsScope = false;
  keptPerResolve = false;
  height = 0;
  visit: 'new' | 'open' | 'done' = 'new';
  /** Nothing reachable from here has an error. */
  sound = false;

  /** Belongs to execution. */
  runner: unknown = undefined;

  constructor(
    readonly kind: string,
    readonly service: Injectable | undefined,
    readonly label: string,
    readonly form: Exclude<Form, 'choose'> | 'assemble',
    readonly target?: unknown,
  ) {}

  get name(): string {
    return this.service === undefined ? this.label : nameOf(this.service);
  }

  /** Whether it has an asynchronous step of its own. */
  get awaits(): boolean {
    return this.form === 'await' || this.definition?.createAsync !== undefined;
  }

  get undecorated(): Node {
    return this.wraps?.undecorated ?? this;
  }

  /** What messages call the node when it is the consumer. */
  get title(): string {
    if (this.service === undefined || this.implementation !== undefined) return this.label;
    return `the ${this.kind} for ${this.name}`;
  }
}

/** The node that makes the instance which `node` passes on. */
export function throughAliases(node: Node): Node {
  if (node.form !== 'alias') return node;
  const seen = new Set<Node>();
  while (node.form === 'alias' && node.dependencies[0] !== undefined && !seen.has(node)) {
    seen.add(node);
    node = node.dependencies[0];
  }
  return node;
}
