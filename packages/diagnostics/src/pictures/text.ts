import { caption, type Picture } from './picture.ts';

/** Beyond this the tree stops moving right, so that its size stays linear. */
const DEEPEST_INDENT = 160;

/** A tree. A node's dependencies are drawn once; later mentions refer back. */
export function drawText({ roots, nodes, findings }: Picture): string {
  const codes = new Map<number | undefined, string>();
  for (const { node, code } of findings) codes.set(node, `${codes.get(node) ?? ''} ! ${code}`);

  const lines: string[] = [];
  const drawn = new Set<number>();
  const stack = roots.map((id) => ({ id, branch: '', indent: '' })).reverse();
  while (stack.length > 0) {
    const { id, branch, indent } = stack.pop()!;
    const { edges } = nodes[id]!;
    const repeated = drawn.has(id) && edges.length > 0;
    lines.push(`${branch}${caption(nodes[id]!)}${repeated ? ' (see above)' : (codes.get(id) ?? '')}`);
    if (repeated) continue;
    drawn.add(id);
    edges.toReversed().forEach(({ to, type }, fromEnd) => {
      const deeper = (indent + (fromEnd === 0 ? '   ' : '│  ')).slice(0, DEEPEST_INDENT);
      stack.push({
        id: to,
        branch: `${indent}${fromEnd === 0 ? '└' : '├'}${type === 'lazy' ? '┄' : '─'} `,
        indent: deeper,
      });
    });
  }
  return lines.join('\n');
}
