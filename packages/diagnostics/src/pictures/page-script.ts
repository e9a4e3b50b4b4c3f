/** Runs in the page, after its drawing code, and decides what is shown: everything, a group, or a node's neighbours. */
export const PAGE_SCRIPT = String.raw`
const { nodes, findings, outline } = JSON.parse($('data').textContent);
const MOST_SHOWN = 60;
const MOST_LISTED = 100;
const PALETTE = ['#f3d1f4', '#c7f0ee', '#ffd9b3', '#dcd6f7'];
const colours = new Map([['singleton', '#cfe3ff'], ['scoped', '#d3f2cf'], ['transient', '#fff2c2'], [undefined, '#f1f1f1']]);
for (const { lifestyle } of nodes) if (!colours.has(lifestyle)) colours.set(lifestyle, PALETTE[colours.size % 4]);
const needs = nodes.map((node) => node.edges.map((edge) => edge.to));
const neededBy = nodes.map(() => []);
needs.forEach((ids, id) => ids.forEach((to) => neededBy[to].push(id)));
/** For each node, the index of its gravest finding. */
const gravest = new Map(findings.map(({ node }, index) => [node, index]).reverse());
const severityAmong = (ids) => findings[ids.reduce((least, id) => Math.min(least, gravest.get(id) ?? least), Infinity)]?.severity ?? '';

const parents = new Map();
function servicesIn(member) {
  if (typeof member === 'number') return [member];
  if (member.services === undefined) {
    for (const each of member.members) parents.set(each, member);
    member.services = member.members.flatMap(servicesIn);
  }
  return member.services;
}
const isSmall = servicesIn(outline).length <= 48 && nodes.length <= 2 * MOST_SHOWN;

/** The services one step away, looking through helpers such as lazy. */
function next(id, direction) {
  const reached = new Set(direction[id]);
  for (const each of reached) if (nodes[each].helper) direction[each].forEach((further) => reached.add(further));
  return [...reached].filter((each) => !nodes[each].helper);
}

const counted = (count, noun) => count + ' ' + noun + (count === 1 ? '' : 's');
const linesOf = (node) => [node.name, [node.kind === 'decorator' && 'decorator', node.label !== node.name && node.label, node.lifestyle, node.module && 'in ' + node.module].filter(Boolean).join(' · ') || node.kind];

function boxOf(member, focus) {
  const ids = servicesIn(member);
  const severity = severityAmong(ids);
  if (typeof member === 'number') {
    const node = nodes[member];
    const classes = ['node', severity, member === focus ? 'focus' : ''].join(' ');
    return { lines: linesOf(node), classes, fill: colours.get(node.lifestyle), round: node.kind === 'decorator', open: () => go(member) };
  }
  const flagged = ids.filter((id) => gravest.has(id)).length;
  const detail = counted(ids.length, 'service') + (flagged ? ' · ' + flagged + ' flagged' : '');
  return { lines: [member.name, detail], classes: 'group ' + severity, fill: '#e8ecf3', open: () => go(member) };
}

function showNodes(ids, focus) {
  const at = new Map(ids.map((id, index) => [id, index]));
  const links = ids.flatMap((id, from) => nodes[id].edges.filter(({ to }) => at.has(to)).map(({ to, type }) => ({ from, to: at.get(to), type })));
  $('status').textContent = 'Showing ' + ids.length + ' of ' + nodes.length + ' nodes. Choose one to see its neighbours.';
  return paint(ids.map((id) => boxOf(id, focus)), links);
}

function showGroup(group) {
  if (group === outline && isSmall) return showNodes([...nodes.keys()]);
  const at = new Map(group.members.flatMap((member, index) => servicesIn(member).map((id) => [id, index])));
  const links = group.members.flatMap((member, from) => {
    const targets = new Set(servicesIn(member).flatMap((id) => next(id, needs)).map((id) => at.get(id)));
    return [...targets].filter((to) => to !== undefined && to !== from).map((to) => ({ from, to, type: 'direct' }));
  });
  $('status').textContent = counted(at.size, 'service') + '. Choose a box to open it.';
  return paint(group.members.map((member) => boxOf(member)), links);
}

/** Two steps where that stays readable, else one. */
function neighbourhood(id) {
  const widen = (ids) => [...new Set([...ids, ...ids.flatMap((each) => [...needs[each], ...neededBy[each]])])];
  const near = widen([id]).slice(0, MOST_SHOWN);
  const wider = widen(near);
  return wider.length <= MOST_SHOWN / 2 ? wider : near;
}

function list(parent, ids, most) {
  for (const id of ids.slice(0, most)) add(parent, 'button', {}, linesOf(nodes[id]).join(': ')).onclick = () => go(id);
  if (ids.length > most) add(parent, 'p', {}, ids.length - most + ' more. Search to find them.');
}

function describe(id) {
  const { name, module, location } = nodes[id];
  add($('details'), 'h2', {}, name);
  add($('details'), 'p', {}, [module, location && location.file + ':' + location.line].filter(Boolean).join(' · '));
  for (const [title, ids] of [['Needs', next(id, needs)], ['Needed by', next(id, neededBy)]]) {
    if (ids.length > 0) add($('details'), 'h3', {}, title + ' ' + ids.length);
    list($('details'), ids, MOST_LISTED);
  }
}

let current;

/** Shows a group, or the neighbours of a node. */
function show(target) {
  current = target;
  const way = [];
  for (let step = target; step !== undefined; step = step === outline ? undefined : above(step)) way.unshift(step);
  for (const id of ['way', 'details', 'results']) $(id).replaceChildren();
  for (const step of way) add($('way'), 'button', {}, (nodes[step] ?? step).name).onclick = () => go(step);
  if (typeof target !== 'number') return showGroup(target);
  describe(target);
  return showNodes(neighbourhood(target), target);
}

const above = (step) => (isSmall ? outline : (parents.get(step) ?? outline));
const go = (target) => show(target)[0]?.focus();

function search() {
  const words = $('search').value.trim().toLowerCase();
  const found = nodes.filter((node) => words && (node.name + ' ' + node.label).toLowerCase().includes(words));
  const rank = ({ name }) => (name.toLowerCase().startsWith(words) ? name.length : 1e6);
  $('results').replaceChildren();
  list($('results'), found.sort((a, b) => rank(a) - rank(b)).map(({ id }) => id), 20);
  if (words && found.length === 0) add($('results'), 'p', {}, 'Nothing matches.');
}

$('search').oninput = search;
$('finder').onkeydown = (event) => {
  const stops = [$('search'), ...$('results').querySelectorAll('button')];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) stops[stops.indexOf(event.target) + step]?.focus();
  else if (event.key === 'Enter' && event.target === stops[0]) stops[1]?.click();
  else return;
  event.preventDefault();
};
document.onkeydown = (event) => {
  if (event.target === $('search')) return;
  if (event.key === '/') {
    $('search').focus();
    $('search').select();
  } else if (event.key === 'Escape') go(above(current));
  else return;
  event.preventDefault();
};

for (const [name, colour] of colours) if (name) add($('legend'), 'span', {}, name).style.background = colour;
function listFindings(from) {
  const buttons = findings.slice(from, from + MOST_LISTED).map(({ severity, code, message, node }) => {
    const button = add($('findings'), 'button', { class: severity }, severity + ' ' + code + '\n' + message);
    if (node !== undefined) button.onclick = () => go(node);
    return button;
  });
  if (from > 0) buttons[0].focus();
  if (findings.length <= from + MOST_LISTED) return;
  const more = add($('findings'), 'button', {}, 'Show more');
  more.onclick = () => {
    more.remove();
    listFindings(from + MOST_LISTED);
  };
}
listFindings(0);
if (findings.length === 0) add($('findings'), 'p', {}, 'None.');
show(outline);
`;
