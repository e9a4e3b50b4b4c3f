import { nameOf, type Graph, type GraphFinding, type GraphNode, type Observation } from '@mortise/core/extend';
import type { Registration } from '@mortise/core/extend';
import { byCause } from './causes.ts';
import { describePosition, type LocatedFinding } from './located-finding.ts';
import { positionsOf } from './positions.ts';

type Made = Registration<never>;

/** One finding for each cause, with its places in the source. Without the graph, it knows fewer related ones. */
export function locate(findings: readonly GraphFinding[], graph?: Graph): LocatedFinding[] {
  const faults = graph && findings.length > 0 ? new Faults(graph) : undefined;
  return byCause(findings, graph).map(({ findings: group, message, culprit }) => {
    const involved = [culprit?.registration, ...group.flatMap((finding) => registrationsOf(finding, faults))];
    const places = [...new Set(involved)].flatMap((registration) =>
      registration ? positionsOf(registration).map((position) => ({ ...position, name: titleOf(registration) })) : [],
    );
    const [first, ...related] = new Map(places.map((place) => [describePosition(place) + place.name, place])).values();
    const location = first && { file: first.file, line: first.line, column: first.column };
    const { code, severity, path, node } = group[0]!;
    const askers = faults && isMissing(group[0]!) ? faults.askersOf(node!) : [];
    const count = Math.max(group.length, askers.length);
    return { code, severity, message, path, location, related, count };
  });
}

function isMissing({ code, node }: GraphFinding): boolean {
  return node?.kind === 'fault' && (code === 'not-registered' || code === 'not-exported');
}

/** A helper that a user has made, such as a route's handler, may have recorded where. */
function madeBy({ registration, decisions }: GraphNode): Made | undefined {
  return registration ?? decisions.find(({ topic }) => topic === 'site')?.candidate;
}

/** The registration at fault, then those related to it. */
function registrationsOf(finding: GraphFinding, faults: Faults | undefined): (Made | undefined)[] {
  const { code, node, trail = [], problem } = finding;
  if (node?.kind !== 'fault') {
    const below = code === 'cycle' ? trail : trail.slice(trail.indexOf(node!));
    const passedOver =
      code === 'constraint-mismatch' ? (node?.decisions.filter(({ accepted }) => !accepted) ?? []) : [];
    return [
      (problem as Observation | undefined)?.registration,
      ...below.map(madeBy),
      ...passedOver.map(({ candidate }) => candidate),
    ];
  }
  const asker = trail.map(madeBy).findLast(Boolean);
  if (faults === undefined) return [asker];
  const candidates = faults.candidatesFor(node);
  if (isMissing(finding)) return [asker, ...faults.askersOf(node), ...candidates];
  return [...candidates, asker];
}

function titleOf({ service, label, provider }: Made): string {
  const name = nameOf(service);
  return provider?.implementation && label !== name ? `${label} as ${name}` : name;
}

/** For each service that could not be planned, who asks for it and what was registered for it. */
class Faults {
  private readonly askers = new Map<unknown, Set<Made>>();
  private readonly candidates = new Map<unknown, Made[]>();

  constructor(graph: Graph) {
    for (const fault of graph.nodes.filter(({ kind, service }) => kind === 'fault' && service)) {
      const askers = this.askers.get(fault.service) ?? new Set();
      this.askers.set(fault.service, askers);
      this.candidates.set(fault.service, []);
      const above = new Set(graph.dependentsOf(fault));
      for (const node of above) {
        const made = madeBy(node);
        if (made) askers.add(made);
        else for (const next of graph.dependentsOf(node)) above.add(next);
      }
    }
    for (const registration of graph.registrations) this.candidates.get(registration.service)?.push(registration);
  }

  askersOf({ service }: GraphNode): Made[] {
    return [...(this.askers.get(service) ?? [])];
  }

  candidatesFor({ service }: GraphNode): Made[] {
    return this.candidates.get(service) ?? [];
  }
}
