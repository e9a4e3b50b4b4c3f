import type { Node } from '../planning/node.ts';
import { current, later, reach } from '../planning/traversal.ts';
import { nodeOf, type InstanceTask } from './task.ts';

/**
 * Reorders instances that are listed oldest first, so that each comes after whatever it can reach. Only what an
 * instance can resolve later may be newer than it, so most lists stay as they are.
 */
export function consumersLast(tasks: InstanceTask[]): InstanceTask[] {
  const firstDeferring = tasks.findIndex((task) => task.disposer.node?.defers);
  if (firstDeferring === -1 || firstDeferring === tasks.length - 1) return tasks;
  const nodes = tasks.map(nodeOf);
  const memo: Memo = nodes.length > LONGEST_REMEMBERED ? {} : memoFor(nodes);
  memo.order ??= orderOf(nodes);
  return memo.order.map((age) => tasks[age]!);
}

const LONGEST_REMEMBERED = 32;
const MOST_REMEMBERED = 10_000;

/**
 * The order for one list of nodes, in a tree of such lists. Requests end with the same few lists again and again, and
 * working the order out would make each cost over ten times as much.
 */
interface Memo {
  order?: number[];
  longer?: WeakMap<object, Memo>;
}

let emptyListMemo: Memo = {};
let memoCount = 0;

/** Called when a graph changes. */
export function forgetOrders(): void {
  emptyListMemo = {};
  memoCount = 0;
}

function memoFor(nodes: readonly (Node | undefined)[]): Memo {
  if (memoCount > MOST_REMEMBERED) forgetOrders();
  return nodes.reduce((shorter: Memo, node) => {
    const key = node ?? emptyListMemo;
    shorter.longer ??= new WeakMap();
    if (!shorter.longer.has(key)) {
      shorter.longer.set(key, {});
      memoCount++;
    }
    return shorter.longer.get(key)!;
  }, emptyListMemo);
}

/** Given the nodes of some instances, oldest first, gives their positions with each consumer after what it uses. */
function orderOf(nodes: readonly (Node | undefined)[]): number[] {
  const ages = new Map<Node | undefined, number[]>(nodes.map((node) => [node, []]));
  nodes.forEach((node, age) => ages.get(node)!.push(age));

  const order = new Set<number>();
  const addWithDependencies = bottomUp((cycle) => {
    const agesInCycle = cycle.flatMap((node) => ages.get(node) ?? []);
    for (const age of agesInCycle.sort((a, b) => a - b)) order.add(age);
  });
  const visited = new Set<Node>();
  const addDeferred = (node: Node): readonly Node[] => {
    if (!node.defers || visited.has(node)) return [];
    visited.add(node);
    later(node).forEach(addWithDependencies);
    return node.dependencies;
  };
  nodes.forEach((node, age) => {
    // Whatever an instance can resolve later counts as older than the instance.
    if (node) reach([node], addDeferred);
    order.add(age);
  });
  return [...order];
}

interface Visit {
  readonly node: Node;
  readonly edgesLeft: Node[];
  readonly position: number;
  lowest: number;
}

/** Tarjan's algorithm, without recursion: gives each strongly connected group of nodes after all that it reaches. */
function bottomUp(found: (group: Node[]) => void): (start: Node) => void {
  const positions = new Map<Node, number>();
  const stack: Node[] = [];
  const visits: Visit[] = [];
  const enter = (node: Node): void => {
    const position = stack.length;
    stack.push(node);
    positions.set(node, position);
    visits.push({ node, edgesLeft: current(node).reverse(), position, lowest: position });
  };
  const leave = ({ node, position, lowest }: Visit): void => {
    visits.pop();
    positions.set(node, lowest);
    if (lowest < position) return;
    const group = stack.splice(position);
    for (const member of group) positions.set(member, Infinity);
    found(group);
  };
  return (start) => {
    if (!positions.has(start)) enter(start);
    while (visits.length > 0) {
      const visit = visits.at(-1)!;
      const next = visit.edgesLeft.at(-1);
      if (next === undefined) {
        leave(visit);
      } else if (positions.has(next)) {
        visit.edgesLeft.pop();
        visit.lowest = Math.min(visit.lowest, positions.get(next)!);
      } else {
        enter(next);
      }
    }
  };
}
