import { labelOf, nameOf, type Decision, type Graph, type GraphNode } from '@mortise/core/extend';
import { describeLifestyle } from '../levels.ts';
import { printable } from '../printable.ts';

/** The outermost nodes of the services called `name`, or else of those that a class of that name implements. */
export function findNodes(graph: Graph, name: string): GraphNode[] {
  const byService = graph.nodes.filter((node) => node.service !== undefined && node.name === name);
  const services = new Set(
    (byService.length > 0 ? byService : graph.nodes.filter((node) => node.label === name)).map(
      ({ service }) => service,
    ),
  );
  const wrapped = new Set(graph.nodes.map(({ wraps }) => wraps));
  const found = graph.nodes.filter(
    (node) => node.service !== undefined && services.has(node.service) && !wrapped.has(node),
  );
  if (found.length > 0) return found;
  const similar = new Set(
    graph.nodes.map((node) => node.name).filter((each) => each.toLowerCase().includes(name.toLowerCase())),
  );
  throw new Error(
    `No service is named ${name}.${similar.size > 0 ? ` Similar: ${[...similar].slice(0, 5).join(', ')}.` : ''}`,
  );
}

export function explain(graph: Graph, name: string): string {
  const choices = graph.nodes.flatMap(({ decisions }) => decisions).filter(({ topic }) => topic === 'registration');
  return findNodes(graph, name)
    .map((outermost) => explainNode(graph, outermost, choices).map(printable).join('\n'))
    .join('\n\n');
}

function explainNode(graph: Graph, outermost: GraphNode, choices: readonly Decision[]): string[] {
  const decorators: GraphNode[] = [];
  let core = outermost;
  while (core.wraps !== undefined) {
    decorators.push(core);
    core = core.wraps;
  }
  const passedOver = core.decisions.filter(({ topic, accepted }) => topic === 'decorator' && !accepted);
  const uses = [...decorators, core].flatMap(({ decisions }) => decisions).filter(({ topic }) => topic === 'use');
  return [
    `${core.name}: ${core.kind === 'fault' ? 'has a fault; see mortise check' : describe(core)}`,
    ...section('Needed by', [...new Set(consumersOf(graph, outermost))]),
    ...section('Used outside the graph', [...new Set(uses.map(({ reason }) => reason))]),
    ...section(
      'Registrations considered',
      choices.filter(({ service }) => service === core.service).map(describeDecision),
    ),
    ...section('Decorators, outermost first', decorators.map(describe)),
    ...section('Decorators passed over', passedOver.map(describeDecision)),
  ];
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [`  ${title}:`, ...lines.map((line) => `    ${line}`)];
}

function describe({ label, lifestyle, registration }: GraphNode): string {
  const module = registration?.origin ? ` in ${registration.origin.name}` : '';
  return (lifestyle === undefined ? label : `${label} (${describeLifestyle(lifestyle)})`) + module;
}

function describeDecision({ candidate, accepted, reason, consumer, service }: Decision): string {
  const label = labelOf(candidate, service);
  return `${label} ${accepted ? 'won' : 'was passed over'}${consumer ? ` for ${nameOf(consumer)}` : ''}: ${reason}`;
}

function consumersOf(graph: Graph, node: GraphNode): string[] {
  return graph.dependentsOf(node).flatMap((dependent) => {
    if (dependent.service !== undefined)
      return dependent.label === dependent.name ? dependent.name : `${dependent.name} (${dependent.label})`;
    const holders = consumersOf(graph, dependent);
    return holders.length === 0 ? dependent.label : holders.map((holder) => `${holder}, through ${dependent.label}`);
  });
}
