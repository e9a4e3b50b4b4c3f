import { singleton, type Container, type Extension } from '@mortise/core';
import { hostOf, type GraphNode, type Host, type Planner } from '@mortise/core/extend';
import { Comparison, type Wiring } from './comparison.ts';

interface Child {
  readonly host: Host;
  parent?: Host;
  comparison?: Comparison;
  /** How the nodes that now come from the parent were wired before. */
  readonly before: WeakMap<GraphNode, Wiring>;
}

const children: Extension<Child> = {
  name: '@mortise/modules/child',
  setup: (host) => ({ host, before: new WeakMap() }),
  linked: shareSingletons,
  ownedElsewhere: (instance, { parent }) => parent!.holds(instance),
};

/**
 * An open copy of `parent` that shares its very singletons, except those that can reach something which the child
 * changed, or something scoped. It disposes only its own. The child's first use locks the parent too.
 *
 * @example
 * const forTenant = childOf(root).register(Branding, useValue(acme), { replace: true });
 */
export function childOf(parent: Container): Container {
  const host = hostOf(parent, 'childOf');
  const child = parent.clone();
  hostOf(child).configure('childOf', children, (state) => void (state.parent = host));
  return child;
}

function shareSingletons(nodes: readonly GraphNode[], planner: Planner, child: Child): void {
  const singletons = nodes.filter(({ lifestyle, registration }) => registration && lifestyle?.keep === 'container');
  if (singletons.length === 0) return;
  const { host, before } = child;
  const parent = child.parent!;
  if (parent.container.disposed) {
    const summary = 'The parent of this container has been disposed, and its singletons with it.';
    const fault = planner.fault({ code: 'disposed', summary, fix: 'Dispose a parent after its children.' });
    for (const node of singletons) planner.redirect(node, fault);
    return;
  }
  const wiringOf = (node: GraphNode): Wiring => before.get(node) ?? parent.stateOf(children)?.before.get(node) ?? node;
  child.comparison ??= new Comparison(host, parent, wiringOf);
  for (const [node, twin] of child.comparison.twinsAmong(nodes)) {
    if (node.lifestyle?.keep !== 'container' || node.registration === undefined) continue;
    before.set(node, { lifestyle: node.lifestyle, dependencies: node.dependencies, deferred: node.deferred });
    planner.redirect(node, borrow(twin, parent, planner));
  }
}

function borrow(twin: GraphNode, parent: Host, planner: Planner): GraphNode {
  const context = parent.context();
  const borrowed = { kind: 'inherited', label: `the parent's ${twin.name}`, lifestyle: singleton, owned: false };
  if (!twin.async) return planner.node({ ...borrowed, create: () => context.get(twin) });
  // In a box, so that an instance which is itself a promise is not awaited.
  const box = planner.node({
    ...borrowed,
    create: () => ({ value: context.get(twin) }),
    createAsync: () => context.getAsync(twin),
  });
  return planner.node({ ...borrowed, dependencies: [box], create: ([made]) => (made as { value: unknown }).value });
}
