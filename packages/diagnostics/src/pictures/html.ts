import { invalid } from '@mortise/core/extend';
import { outline } from './outline.ts';
import { PAGE_DRAWING } from './page-drawing.ts';
import { PAGE_SCRIPT } from './page-script.ts';
import type { Picture } from './picture.ts';

const STYLE = `
body { margin: 0; display: flex; height: 100vh; font: 14px system-ui, sans-serif; color: #1d2330; }
aside { flex: 0 0 320px; padding: 0 16px; overflow: auto; border-right: 1px solid #d5d9e0; background: #fafbfc; }
main { flex: 1; min-width: 0; display: flex; flex-direction: column; }
#stage { flex: 1; min-height: 0; overflow: auto; } #graph { display: block; margin: 0 auto; }
header { height: 40px; display: flex; gap: 16px; justify-content: space-between; align-items: center; padding: 4px 16px; white-space: nowrap; overflow: auto; }
#way button, #zoom { display: inline-block; width: auto; margin: 0 6px 0 0; white-space: nowrap; } #way :last-child { font-weight: 600; } #hint { color: #49515f; }
h1 { font-size: 18px; } h2 { font-size: 14px; overflow-wrap: anywhere; } h3 { font-size: 12px; }
input, button { display: block; box-sizing: border-box; width: 100%; margin: 6px 0; padding: 6px 8px; font: inherit; }
button { text-align: left; white-space: pre-wrap; overflow-wrap: anywhere; cursor: pointer; background: #fff; border: 1px solid #c5cad3; border-radius: 4px; }
#findings button { font-size: 12px; border-left: 4px solid var(--mark); }
#legend span { display: inline-block; margin: 2px; padding: 2px 8px; border-radius: 4px; }
.error { --mark: #d1242f; } .warning { --mark: #bf8700; } .info { --mark: #0969da; }
.node, .group { cursor: pointer; text-anchor: middle; } .far { opacity: 0.3; }
.node rect, .group rect { stroke: var(--mark, #8b93a1); } .error rect, .warning rect, .info rect, .focus rect { stroke-width: 3; }
.name { font-size: 13px; font-weight: 600; } .detail { font-size: 11px; fill: #49515f; }
.edge { fill: none; stroke: #6b7482; marker-end: url(#arrow); }
.lazy { stroke-dasharray: 5 4; } .decoratee { stroke: #8250df; stroke-width: 3; }`;

/** One page that needs no network. */
export function drawHtml(picture: Picture): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>Mortise graph</title>
<style>${STYLE}</style>
<aside>
<h1>Mortise graph</h1>
<div id="finder">
<input id="search" type="search" placeholder="Find a service or class" aria-label="Find a service or class">
<div id="results"></div>
</div>
<p id="status" role="status"></p>
<div id="details"></div>
<p id="legend"></p>
<p>Dashed edges are lazy. Thick ones lead from a decorator to what it wraps.</p>
<p>Keys: <kbd>/</kbd> searches, the arrows move, <kbd>Enter</kbd> opens, and <kbd>Esc</kbd> goes up.</p>
<h2>Findings</h2>
<div id="findings"></div>
</aside>
<main>
<header><nav id="way" aria-label="Where you are"></nav><span id="hint">Point at a box, or move to it, to see its links.</span><button id="zoom"></button></header>
<div id="stage"><svg id="graph">
<marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="8" markerHeight="8" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0L8 4L0 8z" fill="#6b7482"/></marker>
<g id="canvas"></g>
</svg></div>
</main>
<script type="application/json" id="data">${JSON.stringify({ ...picture, outline: outline(picture) }).replaceAll('<', '\\u003c')}</script>
<script>${layoutLibrary()}</script>
<script>${PAGE_DRAWING}${PAGE_SCRIPT}</script>
</html>`;
}

/** Read only now, and not through `import`, so that the rest of the package runs without Node. */
function layoutLibrary(): string {
  const builtIn = globalThis.process?.getBuiltinModule;
  if (builtIn === undefined)
    throw invalid("visualize: the format 'html' needs Node 20.16 or later.", 'Use another format.');
  const { dirname, join } = builtIn('node:path');
  const folder = dirname(
    builtIn('node:module')
      .createRequire(import.meta.url)
      .resolve('@dagrejs/dagre'),
  );
  const read = (file: string): string => builtIn('node:fs').readFileSync(join(folder, file), 'utf8');
  return `/* dagre\n${read('../LICENSE')}*/\n${read('dagre.min.js').replace(/^\/\/# sourceMappingURL.*$/m, '')}`;
}
