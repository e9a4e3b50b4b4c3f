import { caption, type Picture } from './picture.ts';

const STYLES = { direct: '', lazy: ' [style=dashed]', decoratee: ' [style=bold]' };

export function drawDot({ nodes }: Picture): string {
  const lines = nodes.flatMap((node) => [
    `  n${node.id} [label="${escape(caption(node))}"${node.kind === 'fault' ? ', color=red' : ''}];`,
    ...node.edges.map(({ to, type }) => `  n${node.id} -> n${to}${STYLES[type]};`),
  ]);
  return ['digraph mortise {', '  rankdir=LR;', '  node [shape=box];', ...lines, '}'].join('\n');
}

/** Graphviz reads entities in a label, as well as backslash sequences. */
function escape(text: string): string {
  return text.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
}
