import { listNames, type Graph, type GraphFinding, type GraphNode } from '@mortise/core/extend';

/** Findings that one change mends. */
export interface Cause {
  readonly findings: readonly GraphFinding[];
  readonly message: string;
  /** The node to change, if it is not the one that the first finding is about. */
  readonly culprit?: GraphNode;
}

/** Gathers findings by cause, and keeps their order. */
export function byCause(findings: readonly GraphFinding[], graph: Graph | undefined): Cause[] {
  const byDefault = findings.filter((finding) => hasDefaultLifestyle(capturedBy(finding)));
  const blamesDefault = graph && new Set(byDefault.map(capturedBy)).size > 1 && singletonDefaultIsSound(graph);
  const ofDefault = new Set(blamesDefault ? byDefault : []);

  const groups = new Map<unknown, GraphFinding[]>();
  for (const finding of findings) {
    const key = ofDefault.has(finding) ? ofDefault : (promotable(finding) ?? wordingOf(finding));
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(finding);
  }
  return Array.from(groups, ([key, group]): Cause => {
    if (group.length === 1) return { findings: group, message: group[0]!.message };
    if (typeof key === 'string') return { findings: group, message: `${group[0]!.message}\n  Count: ${group.length}` };
    const message = key === ofDefault ? wrongDefault(group) : capturedByMany(group);
    return { findings: group, message, culprit: capturedBy(group[0]!) };
  });
}

/** Findings that differ only in their path say the same thing. Cycles of one length only sound alike. */
function wordingOf(finding: GraphFinding): unknown {
  const { code, severity, problem, node } = finding;
  const subject = node?.kind === 'fault' || /^(torn-lifestyle|ambiguous-lifestyles)$/.test(code);
  return problem && subject ? JSON.stringify([code, severity, problem.summary, problem.fix]) : finding;
}

/** The transient that a singleton holds, if that is what the finding is about. */
function capturedBy({ code, node, trail }: GraphFinding): GraphNode | undefined {
  const held = trail?.at(-1);
  const isCaptive = code === 'lifestyle-mismatch' && node?.lifestyle?.keep === 'container';
  return isCaptive && held?.registration && held.lifestyle?.keep === 'never' ? held : undefined;
}

/** The captured transient, if making it a singleton would cause no new fault. */
function promotable(finding: GraphFinding): GraphNode | undefined {
  const held = capturedBy(finding);
  return held && !held.provider?.lifestyle && holdsOnly(held, () => false) ? held : undefined;
}

function hasDefaultLifestyle(node: GraphNode | undefined): boolean {
  return Boolean(node?.registration && node.lifestyle && !node.registration.lifestyle && !node.provider?.lifestyle);
}

function singletonDefaultIsSound({ nodes }: Graph): boolean {
  const defaulted = nodes.filter(hasDefaultLifestyle);
  return defaulted.every((node) => node.lifestyle!.keep === 'never' && holdsOnly(node, hasDefaultLifestyle));
}

/** Whether all that `holder` keeps is a singleton or is `allowed`, looking through aliases and helpers. */
function holdsOnly(holder: GraphNode, allowed: (held: GraphNode) => boolean): boolean {
  const reached = new Set(holder.dependencies);
  for (const held of reached) {
    if (held.lifestyle !== undefined) {
      if (held.lifestyle.keep !== 'container' && !allowed(held)) return false;
    } else if (held.deferred.some(({ scoped }) => scoped)) return false;
    else for (const next of held.dependencies) reached.add(next);
  }
  return true;
}

function wrongDefault(group: readonly GraphFinding[]): string {
  const held = [...new Set(group.map(capturedBy))].map((node) => node!.name);
  return [
    `Singletons hold a transient in ${group.length} places, because ${held.length} services have no lifestyle of their own and the default is transient: ${listNames(held)}.`,
    'Fix: If one instance of each is what you mean, create the container with new Container({ defaultLifestyle: singleton }).',
  ].join('\n  ');
}

function capturedByMany(group: readonly GraphFinding[]): string {
  const { name, label, wraps } = capturedBy(group[0]!)!;
  const held = wraps ? `the decorator ${label} of ${name}` : name;
  return [
    `${group.length} singletons depend on ${held} (transient), and would keep it beyond its lifestyle: ${listNames(group.map(({ node }) => node!.name))}.`,
    `Fix: Give ${held} { lifestyle: singleton }.`,
  ].join('\n  ');
}
