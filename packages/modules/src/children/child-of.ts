import { singleton, type Container, type Extension } from '@mortise/core';
import { hostOf, nestIn, outerOf, type GraphNode, type Host, type Planner } from '@mortise/core/extend';
import { borrow } from './borrowing.ts';
import { Comparison, type Wiring } from './comparison.ts';

interface Child {
  readonly host: Host;
  comparison?: Comparison;
  /** The former dependencies of the singletons that now come from the parent. */
  readonly before: WeakMap<GraphNode, readonly GraphNode[]>;
}

const children: Extension<Child> = {
  name: '@mortise/modules/child',
  setup: (host) => ({ host, before: new WeakMap() }),
  linked: shareSingletons,
  ownedElsewhere: (instance, { host }) => outerOf(host)!.holds(instance),
};

/**
 * An open copy of `parent` that shares its very singletons, except those that can reach something which the child
 * changed, or something scoped other than through `current`. It starts, stops and disposes only its own, and its open
 * scopes count in the parent's drain. The child's first use locks the parent too.
 *
 * @param parent - The container whose registrations the child starts with.
 *
 * @example
 * const forTenant = childOf(root).register(Branding, useValue(acme), { replace: true });
 */
export function childOf(parent: Container): Container {
  const host = hostOf(parent, 'childOf');
  const child = parent.clone();
  hostOf(child).configure('childOf', children, (_state, own) => nestIn(own, host));
  return child;
}

function shareSingletons(nodes: readonly GraphNode[], planner: Planner, child: Child): void {
  const singletons = nodes.filter(({ lifestyle, registration }) => registration && lifestyle?.keep === 'container');
  if (singletons.length === 0) return;
  const { host, before } = child;
  const parent = outerOf(host)!;
  if (parent.container.disposed) {
    const summary = 'The parent of this container has been disposed, and its singletons with it.';
    const fault = planner.fault({ code: 'disposed', summary, fix: 'Dispose a parent after its children.' });
    for (const node of singletons) planner.redirect(node, fault);
    return;
  }
  child.comparison ??= new Comparison(host, parent, wiringIn(child, parent.stateOf(children)));
  for (const [node, twin] of child.comparison.twinsAmong(nodes)) {
    if (node.lifestyle?.keep !== 'container' || node.registration === undefined) continue;
    before.set(node, node.dependencies);
    planner.redirect(node, borrow(twin, parent, planner));
  }
}

/** Gives the wiring that a node of the child or its parent had before either shared it. */
function wiringIn(child: Child, parent: Child | undefined): (node: GraphNode) => Wiring {
  return (node) => {
    const dependencies = child.before.get(node) ?? parent?.before.get(node);
    return dependencies ? { lifestyle: singleton, dependencies, deferred: [] } : node;
  };
}
