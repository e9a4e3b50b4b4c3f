import { DEPTH_LIMIT, type Node } from '../planning/node.ts';
import type { Remarks } from '../planning/remarks.ts';
import { cycle, tooDeep } from './messages.ts';

/** Walks the direct dependencies of new nodes, bottom up: has each derive its traits, and finds cycles and excess depth. */
export function checkStructure(nodes: readonly Node[], remarks: Remarks): void {
  /** The way down to the current node, each with the position of its next dependency. */
  const positions = new Map<Node, number>();
  const way: Node[] = [];
  const finish = (node: Node): void => {
    if (node.derive() === DEPTH_LIMIT + 1 && node.service)
      remarks.add(node, { group: remarks, explain: () => tooDeep(node) });
  };

  for (let index = 0; index < nodes.length; index++) {
    const start = nodes[index]!;
    if (start.height >= 0) continue;
    const { dependencies } = start;
    let ready = 0;
    while (ready < dependencies.length && dependencies[ready]!.height >= 0) ready++;
    if (ready === dependencies.length) {
      finish(start);
      continue;
    }
    way.push(start);
    for (let node; (node = way.at(-1));) {
      const position = positions.get(node) ?? 0;
      const next = node.dependencies[position];
      positions.set(node, position + 1);
      if (next === undefined) {
        finish(way.pop()!);
      } else if (next.height < 0 && !positions.has(next)) {
        way.push(next);
      } else if (next.height < 0 && node.dependencies.indexOf(next) === position) {
        const loop = way.slice(way.lastIndexOf(next));
        remarks.add(next, { loop, explain: () => cycle(loop) });
      }
    }
  }
}
