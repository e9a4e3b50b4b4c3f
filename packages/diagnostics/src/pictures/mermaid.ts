import { caption, type Picture } from './picture.ts';

const ARROWS = { direct: '-->', lazy: '-.->', decoratee: '==>' };

export function drawMermaid({ nodes }: Picture): string {
  const lines = nodes.flatMap((node) => [
    `  n${node.id}["${escape(caption(node))}"]`,
    ...node.edges.map(({ to, type }) => `  n${node.id} ${ARROWS[type]} n${to}`),
    ...(node.kind === 'fault' ? [`  style n${node.id} stroke:red`] : []),
  ]);
  return ['flowchart LR', ...lines].join('\n');
}

/** A label may hold HTML, Markdown and directives, so all punctuation goes as entity codes. */
function escape(text: string): string {
  return text.replace(/[^\p{L}\p{N} ]/gu, (character) => `#${character.codePointAt(0)};`);
}
