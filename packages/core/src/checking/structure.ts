import { DEPTH_LIMIT, type Node } from '../planning/node.ts';
import type { Remark, Remarks } from '../planning/remarks.ts';
import { cycle, tooDeep } from './messages.ts';

/** Walks the direct dependencies of new nodes, bottom up: has each derive its traits, and finds cycles and excess depth. */
export function checkStructure(nodes: readonly Node[], remarks: Remarks): void {
  /** The way down to the current node, each with the position of its next dependency. */
  const positions = new Map<Node, number>();
  const way: Node[] = [];
  /** False if it must wait for a dependency. */
  const derive = (node: Node, force: boolean): boolean => {
    const height = node.derive(force);
    if (height === DEPTH_LIMIT + 1 && node.service) remarks.add(node, deepRemark(node, remarks));
    return height >= 0;
  };
  const descend = (start: Node): void => {
    way.push(start);
    for (let node; (node = way.at(-1));) {
      const position = positions.get(node) ?? 0;
      const next = node.dependencies[position];
      positions.set(node, position + 1);
      if (next === undefined) {
        derive(way.pop()!, true);
      } else if (next.height < 0 && !positions.has(next)) {
        way.push(next);
      } else if (next.height < 0 && node.dependencies.indexOf(next) === position) {
        const loop = way.slice(way.lastIndexOf(next));
        remarks.add(next, { loop, explain: () => cycle(loop) });
      }
    }
  };
  nodes.forEach((node) => node.height >= 0 || derive(node, false) || descend(node));
}

function deepRemark(node: Node, group: object): Remark {
  return { group, explain: () => tooDeep(node) };
}
