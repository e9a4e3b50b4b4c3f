import { DEPTH_LIMIT, type Node } from '../planning/node.ts';
import type { Remarks } from '../planning/remarks.ts';
import { cycle, tooDeep } from './messages.ts';

/** Has a new node, and the new ones below it, derive their traits bottom up. It finds cycles and excess depth. */
export function checkStructure(node: Node, remarks: Remarks): void {
  if (node.height >= 0) return;
  // Most nodes come after their dependencies. Trying without the search first saves a fifth of a cold start.
  const height = node.derive(false);
  if (height < 0) descend(node, remarks);
  else if (height > DEPTH_LIMIT) checkDepth(node, remarks);
}

/** A depth-first search without recursion. */
function descend(start: Node, remarks: Remarks): void {
  const stack = [start];
  /** For each node on the stack, the position of its next dependency. */
  const positions = new Map<Node, number>();
  while (stack.length > 0) {
    const node = stack.at(-1)!;
    const position = positions.get(node) ?? 0;
    const next = node.dependencies[position];
    positions.set(node, position + 1);
    if (next === undefined) {
      stack.pop();
      node.derive(true);
      checkDepth(node, remarks);
    } else if (next.height < 0 && !positions.has(next)) {
      stack.push(next);
    } else if (next.height < 0 && node.dependencies.indexOf(next) === position) {
      const loop = stack.slice(stack.lastIndexOf(next));
      remarks.add(next, { loop, explain: () => cycle(loop) });
    }
  }
}

function checkDepth(node: Node, remarks: Remarks): void {
  if (node.height !== DEPTH_LIMIT + 1 || !node.service) return;
  // One group for the whole graph, so that all chains which are too deep make one finding.
  remarks.add(node, { group: remarks, explain: () => tooDeep(node) });
}
