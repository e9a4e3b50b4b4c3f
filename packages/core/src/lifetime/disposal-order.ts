import type { Node } from '../planning/node.ts';
import { current, later, reach } from '../planning/traversal.ts';
import { toArray, toList, type Task } from './task.ts';

/**
 * Reorders a list that is newest first, so that each instance comes before whatever it can reach. Only what an
 * instance can resolve later may be newer than it, so most lists stay as they are.
 */
export function consumersFirst(list: Task | undefined): Task | undefined {
  let older = list?.next;
  while (older !== undefined && !older.disposer.node?.defers) older = older.next;
  if (older === undefined) return list;

  const tasks = toArray(list).reverse();
  const nodes = tasks.map(({ disposer }) => disposer.node);
  const known: Memory = nodes.length > LONGEST_REMEMBERED ? {} : remembered(nodes);
  return toList((known.order ??= orderOf(nodes)).map((age) => tasks[age]!));
}

const LONGEST_REMEMBERED = 32;
const MOST_REMEMBERED = 10_000;

/** Requests end with the same few lists again and again, and a walk of the graph would cost more than all else. */
interface Memory {
  order?: number[];
  longer?: WeakMap<object, Memory>;
}

let memory: Memory = {};
let size = 0;

/** Called when a graph changes. */
export function forgetOrders(): void {
  memory = {};
  size = 0;
}

function remembered(nodes: readonly (Node | undefined)[]): Memory {
  if (size > MOST_REMEMBERED) forgetOrders();
  return nodes.reduce<Memory>((shorter, node) => {
    const longer = (shorter.longer ??= new WeakMap());
    const key = node ?? memory;
    if (!longer.has(key) && ++size) longer.set(key, {});
    return longer.get(key)!;
  }, memory);
}

/** Given the nodes of some instances, oldest first, gives their positions in the order of disposal. */
function orderOf(nodes: readonly (Node | undefined)[]): number[] {
  const ages = new Map<Node | undefined, number[]>();
  nodes.forEach((node, age) => ages.get(node)?.push(age) ?? ages.set(node, [age]));
  const order = new Set<number>();
  const visit = bottomUp((cycle) => {
    for (const age of cycle.flatMap((node) => ages.get(node) ?? []).sort((a, b) => a - b)) order.add(age);
  });
  const holders = new Set<Node>();
  const pullForward = (node: Node): readonly Node[] => {
    if (!node.defers || holders.has(node)) return [];
    holders.add(node);
    later(node).forEach(visit);
    return node.dependencies;
  };
  nodes.forEach((node, age) => {
    // Whatever it can resolve later counts as older than it.
    if (node) reach([node], pullForward);
    order.add(age);
  });
  return [...order].reverse();
}

/** Tarjan's algorithm, without recursion: gives each strongly connected group of nodes after all that it reaches. */
function bottomUp(found: (group: Node[]) => void): (start: Node) => void {
  const positions = new Map<Node, number>();
  const stack: Node[] = [];
  const way: { node: Node; edges: Node[]; position: number; lowest: number }[] = [];
  const enter = (node: Node): void => {
    const position = stack.push(node) - 1;
    positions.set(node, position);
    way.push({ node, edges: current(node).reverse(), position, lowest: position });
  };
  return (start) => {
    if (!positions.has(start)) enter(start);
    for (let step; (step = way.at(-1));) {
      const next = step.edges.at(-1);
      if (next === undefined) {
        way.pop();
        const group = step.lowest < step.position ? [] : stack.splice(step.position);
        positions.set(step.node, step.lowest);
        for (const node of group) positions.set(node, Infinity);
        found(group);
      } else if (positions.has(next)) {
        step.lowest = Math.min(step.lowest, positions.get(step.edges.pop()!)!);
      } else {
        enter(next);
      }
    }
  };
}
