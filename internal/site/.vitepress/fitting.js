// Marks the blocks and tables that theme/style.css may rearrange to fit their box.

/** A tree, a diagram or aligned columns, which wrapping would scramble. */
const DRAWN = /[│├└]|\S {3,}\S/;
/** A table whose cells are longer than this on average holds sentences, and not figures. */
const SENTENCE_LENGTH = 18;

const textOf = ({ children }) => children.map(({ content }) => content).join('');

function markTable(tokens) {
  const cells = tokens.flatMap((token, index) =>
    /^t[hd]_open$/.test(token.type) ? [{ token, text: textOf(tokens[index + 1]) }] : [],
  );
  const headings = cells.filter(({ token }) => token.tag === 'th');
  const body = cells.slice(headings.length);
  const length = body.reduce((sum, { text }) => sum + text.length, 0);
  if (length < SENTENCE_LENGTH * body.length) return;
  body.forEach(({ token }, index) => token.attrSet('data-heading', headings[index % headings.length].text));
}

/** A plug-in for markdown-it. Messages and commands wrap, and each cell of a table of sentences knows its heading. */
export function fitting(md) {
  const { fence } = md.renderer.rules;
  md.renderer.rules.fence = (tokens, index, ...rest) => {
    const { info, content } = tokens[index];
    const wraps = /^sh\b/.test(info) || (/^text\b/.test(info) && !DRAWN.test(content));
    const html = fence(tokens, index, ...rest);
    return wraps ? `<div class="wraps">${html}</div>` : html;
  };

  md.core.ruler.push('table_headings', ({ tokens }) => {
    let start;
    tokens.forEach(({ type }, index) => {
      if (type === 'table_open') start = index;
      if (type === 'table_close') markTable(tokens.slice(start, index));
    });
  });
}
