/**
 * Runs in the page, after the layout library. `paint(boxes, links)` draws them in layers where that needs little scrolling,
 * and else as a grid, where links show for the box under the pointer or the keyboard's focus.
 * Names reach the document only through `textContent`.
 */
export const PAGE_DRAWING = String.raw`
const $ = (id) => document.getElementById(id);
const HEIGHT = 44;
const SMALLEST_SCALE = 0.75;

function add(parent, tag, attributes, text) {
  const element = parent.appendChild(document.createElementNS(parent.namespaceURI, tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (text !== undefined) element.textContent = text;
  return element;
}

const clip = (text) => (text.length > 44 ? text.slice(0, 43) + '…' : text);
const ruler = document.createElement('canvas').getContext('2d');
function widthOf(line, row) {
  ruler.font = (row ? '11px' : '600 13px') + ' system-ui, sans-serif';
  return ruler.measureText(clip(line)).width;
}

function inLayers(widths, links, room) {
  // So many would be a tangle, and slow to lay out.
  if (widths.length > 80 || links.length > 2 * widths.length + 10) return undefined;
  const layouts = ['TB', 'LR'].map((rankdir) => {
    const layout = new dagre.graphlib.Graph().setGraph({ rankdir, nodesep: 14, ranksep: 32 });
    widths.forEach((width, index) => layout.setNode(index, { width, height: HEIGHT }));
    for (const { from, to } of links) layout.setEdge(from, to, {});
    dagre.layout(layout);
    return layout;
  });
  const windowsFor = (layout) => SMALLEST_SCALE * Math.max(layout.graph().width / room.width, layout.graph().height / room.height);
  const best = layouts.find((layout) => windowsFor(layout) <= 1) ?? layouts.sort((a, b) => windowsFor(a) - windowsFor(b))[0];
  if (windowsFor(best) > 2) return undefined;
  return { places: widths.map((_, index) => best.node(index)), route: ({ from, to }) => best.edge(from, to).points };
}

function inGrid(widths, room) {
  const width = Math.max(...widths, 120);
  const columns = Math.max(1, Math.floor((room.width + 24) / (width + 24)));
  const places = widths.map((_, index) => ({ x: (index % columns) * (width + 24), y: Math.floor(index / columns) * (HEIGHT + 30), width }));
  const rim = (box, { x, y }) => {
    const share = 1 / Math.max(Math.abs(x - box.x) / (width / 2), Math.abs(y - box.y) / (HEIGHT / 2), 1);
    return { x: box.x + (x - box.x) * share, y: box.y + (y - box.y) * share };
  };
  return { places, route: ({ from, to }) => [rim(places[from], places[to]), rim(places[to], places[from])], isGrid: true };
}

/** Fits the drawing to the window's width. If that makes it hard to read, a button enlarges it. */
function frame(room, isGrid) {
  // The layout's own size leaves out edges that bend around the outside.
  const { x, y, width, height } = $('canvas').getBBox();
  const readable = isGrid ? 1 : Math.max(SMALLEST_SCALE, Math.min(1, room.width / width, room.height / height));
  const fitting = Math.min(readable, room.width / width);
  const zoom = (isEnlarged) => {
    const scale = isEnlarged ? readable : fitting;
    const size = { width: (width + 32) * scale, height: (height + 32) * scale, viewBox: [x - 16, y - 16, width + 32, height + 32].join(' ') };
    for (const [name, value] of Object.entries(size)) $('graph').setAttribute(name, value);
    $('zoom').textContent = isEnlarged ? 'Fit to the window' : 'Enlarge';
    $('zoom').onclick = () => zoom(!isEnlarged);
  };
  $('zoom').style.display = fitting < readable ? '' : 'none';
  zoom(false);
}

function paint(boxes, links) {
  const room = { width: $('stage').clientWidth - 48, height: $('stage').clientHeight - 48 };
  const widths = boxes.map(({ lines }) => 28 + Math.max(...lines.map(widthOf)));
  const { places, route, isGrid } = inLayers(widths, links, room) ?? inGrid(widths, room);
  const canvas = $('canvas');
  canvas.replaceChildren();
  const edges = add(canvas, 'g', {});
  const drawLinks = (shown) => {
    edges.replaceChildren();
    for (const link of shown) add(edges, 'polyline', { class: 'edge ' + link.type, points: route(link).map(({ x, y }) => x + ',' + y).join(' ') });
  };
  const elements = boxes.map(({ lines, classes, fill, round, open }, index) => {
    const { x, y, width } = places[index];
    const element = add(canvas, 'g', { class: classes, tabindex: 0, role: 'button', 'aria-label': lines.join(', '), transform: 'translate(' + x + ',' + y + ')' });
    add(element, 'rect', { x: -width / 2, y: -HEIGHT / 2, width, height: HEIGHT, rx: round ? 20 : 4, fill });
    lines.forEach((line, row) => add(element, 'text', { y: row ? 13 : -3, class: row ? 'detail' : 'name' }, clip(line)));
    add(element, 'title', {}, lines[0]);
    element.onclick = open;
    element.onkeydown = (event) => {
      const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
      if (step) elements[index + step]?.focus();
      else if (event.key === 'Enter' || event.key === ' ') open();
      else return;
      event.preventDefault();
    };
    const spotlight = (isOn) => () => {
      const own = isOn ? links.filter(({ from, to }) => from === index || to === index) : [];
      const near = new Set([index, ...own.flatMap(({ from, to }) => [from, to])]);
      elements.forEach((each, other) => each.classList.toggle('far', isOn && !near.has(other)));
      drawLinks(own);
    };
    if (isGrid) for (const type of ['mouseenter', 'focus', 'mouseleave', 'blur']) element.addEventListener(type, spotlight(/enter|focus/.test(type)));
    return element;
  });
  if (!isGrid) drawLinks(links);
  frame(room, isGrid);
  $('hint').hidden = !isGrid;
  return elements;
}
`;
