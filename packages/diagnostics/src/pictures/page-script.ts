/** Runs in the page, after the layout library. Names reach the document only through `textContent`. */
export const PAGE_SCRIPT = String.raw`
const { nodes, roots, findings } = JSON.parse(document.getElementById('data').textContent);
const MOST_SHOWN = 80;
const PALETTE = ['#f3d1f4', '#c7f0ee', '#ffd9b3', '#dcd6f7'];
const colours = new Map([['singleton', '#cfe3ff'], ['scoped', '#d3f2cf'], ['transient', '#fff2c2'], [undefined, '#f1f1f1']]);
const $ = (id) => document.getElementById(id);
const neighbours = nodes.map((node) => node.edges.map((edge) => edge.to));
for (const node of nodes) for (const { to } of node.edges) neighbours[to].push(node.id);
for (const { lifestyle } of nodes) if (!colours.has(lifestyle)) colours.set(lifestyle, PALETTE[colours.size % 4]);

function add(parent, tag, attributes, text) {
  const element = parent.appendChild(document.createElementNS(parent.namespaceURI, tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (text !== undefined) element.textContent = text;
  return element;
}

function neighbourhood(id) {
  const shown = new Set([id]);
  for (let steps = 0; steps < 2; steps++) {
    for (const each of [...shown]) for (const next of neighbours[each]) if (shown.size < MOST_SHOWN) shown.add(next);
  }
  return shown;
}

const clip = (text) => (text.length > 44 ? text.slice(0, 43) + '…' : text);
const linesOf = (node) => [node.name, [node.kind === 'decorator' && 'decorator', node.label !== node.name && node.label, node.lifestyle].filter(Boolean).join(' · ') || node.kind].map(clip);

const ruler = document.createElement('canvas').getContext('2d');
function widthOf(line, row) {
  ruler.font = (row ? '11px' : '600 13px') + ' system-ui, sans-serif';
  return ruler.measureText(line).width;
}

function draw(focus) {
  const shown = focus === undefined ? new Set(nodes.keys()) : neighbourhood(focus);
  const layout = new dagre.graphlib.Graph().setGraph({ nodesep: 16, ranksep: 30 });
  for (const id of shown) layout.setNode(id, { width: 28 + Math.max(...linesOf(nodes[id]).map(widthOf)), height: 42 });
  for (const id of shown) for (const { to, type } of nodes[id].edges) if (shown.has(to)) layout.setEdge(id, to, { type });
  dagre.layout(layout);

  const canvas = $('canvas');
  canvas.replaceChildren();
  for (const edge of layout.edges()) {
    const { points, type } = layout.edge(edge);
    add(canvas, 'polyline', { class: 'edge ' + type, points: points.map(({ x, y }) => x + ',' + y).join(' ') });
  }
  let focused;
  for (const id of shown) {
    const { x, y, width, height } = layout.node(id);
    const severity = findings.find((finding) => finding.node === id)?.severity ?? '';
    const group = add(canvas, 'g', { class: ['node', severity, id === focus ? 'focus' : ''].join(' '), transform: 'translate(' + x + ',' + y + ')' });
    add(group, 'rect', { x: -width / 2, y: -height / 2, width, height, rx: nodes[id].kind === 'decorator' ? 20 : 4, fill: colours.get(nodes[id].lifestyle) });
    linesOf(nodes[id]).forEach((line, row) => add(group, 'text', { y: row ? 13 : -3, class: row ? 'detail' : 'name' }, line));
    add(group, 'title', {}, nodes[id].name);
    group.onclick = () => draw(id);
    if (id === focus) focused = group;
  }
  // The layout's own size leaves out edges that bend round the outside.
  const { x, y, width, height } = canvas.getBBox();
  const frame = { width: width + 32, height: height + 32, viewBox: [x - 16, y - 16, width + 32, height + 32].join(' ') };
  for (const [name, value] of Object.entries(frame)) $('graph').setAttribute(name, value);
  $('status').textContent = 'Showing ' + shown.size + ' of ' + nodes.length + ' nodes. Click one to see its neighbourhood.';
  focused?.scrollIntoView({ block: 'center', inline: 'center' });
}

function search() {
  const words = $('search').value.toLowerCase();
  const found = nodes.filter((node) => words && (node.name + ' ' + node.label).toLowerCase().includes(words));
  $('results').replaceChildren();
  for (const node of found.slice(0, 20)) add($('results'), 'button', {}, linesOf(node).join(': ')).onclick = () => draw(node.id);
  if (words && found.length === 0) add($('results'), 'p', {}, 'Nothing matches.');
}

const overview = () => draw(nodes.length > 2 * MOST_SHOWN ? (findings[0]?.node ?? roots[0]) : undefined);
for (const [name, colour] of colours) if (name) add($('legend'), 'span', {}, name).style.background = colour;
for (const { severity, code, message, node } of findings) {
  const button = add($('findings'), 'button', { class: severity }, severity + ' ' + code + '\n' + message);
  if (node !== undefined) button.onclick = () => draw(node);
}
if (findings.length === 0) add($('findings'), 'p', {}, 'None.');
$('search').oninput = search;
$('overview').onclick = overview;
overview();
`;
