// For an extension that has steps of its own between those of `container.start` or `container.dispose`.
import { creationsOf, start } from '../asynchrony/start.ts';
import { arrayOf, checkArgument } from '../errors/guards.ts';
import { PartialDisposal } from '../runtime/partial-disposal.ts';
import type { AbortOptions } from '../lifestyles/scope.ts';
import { checkAbortOptions } from '../lifetime/signal.ts';
import type { GraphNode } from '../planning/graph-node.ts';
import type { Node } from '../planning/node.ts';
import { current } from '../planning/traversal.ts';
import { aGraphNode, checkedHost } from './checked-host.ts';
import type { Host } from './host.ts';

/** The singletons of one container, to be created and disposed a few at a time. */
export interface Singletons {
  /** Verifies the container, and gives those that `container.start` creates. */
  planned(): GraphNode[];
  /** The nodes of the instances that the container has yet to dispose. */
  owned(): GraphNode[];
  /**
   * `container.start` for some of them, with what they depend on.
   *
   * @param nodes - The nodes of the singletons to create.
   * @param options - A `signal` that gives up the wait.
   */
  create(nodes: readonly GraphNode[], options?: AbortOptions): Promise<void>;
  /** Resolves when the creations that are in flight now have ended, well or not. */
  settled(): Promise<void>;
  /**
   * `container.dispose` for the instances of some nodes. Whatever needs one of them then fails with `disposed`, so give
   * it their consumers too. It first waits for the places and plug-ins that are being disposed. Let one call end before the next.
   *
   * @param nodes - The nodes of the singletons to dispose.
   * @param options - A `signal` that ends the wait for their disposers.
   */
  dispose(nodes: readonly GraphNode[], options?: AbortOptions): Promise<void>;
}

/**
 * The {@link Singletons} of a container.
 *
 * @param host - The container's host, from `hostOf`.
 */
export function singletonsOf(host: Host): Singletons {
  const inner = checkedHost('singletonsOf', host);
  const { runtime } = inner;
  const { lifetime } = runtime;
  return {
    planned: () => inner.verify().singletons(),
    owned: () => lifetime.ownedNodes(),
    async create(nodes, options) {
      checkCall('singletons.create', nodes, options);
      lifetime.checkNotDisposed();
      await start(runtime, nodes as Node[], options?.signal);
    },
    async settled() {
      await Promise.all(creationsOf(runtime).map((creation) => creation.ended()));
    },
    async dispose(nodes, options) {
      checkCall('singletons.dispose', nodes, options);
      // The container's own disposal has taken them over.
      if (lifetime.disposed || lifetime.disposal !== undefined) return;
      lifetime.partialDisposal ??= new PartialDisposal(runtime);
      await (lifetime.partialDisposal as PartialDisposal).dispose(new Set(nodes as Node[]), options);
    },
  };
}

/**
 * What a node can resolve at present: its dependencies, direct and deferred, and what has been added at run time.
 *
 * @param node - The consumer to look from.
 */
export function reachableFrom(node: GraphNode): GraphNode[] {
  checkArgument('reachableFrom', 'the node', node, aGraphNode);
  return current(node as Node);
}

function checkCall(verb: string, nodes: unknown, options: unknown): void {
  checkArgument(verb, 'the nodes', nodes, arrayOf('an array of nodes', aGraphNode));
  checkAbortOptions(verb, options);
}
