import { checkArgument, orUndefined } from '../errors/guards.ts';
import { errorFor, problemFrom, VerificationError, type Finding, type Severity } from '../errors/mortise-error.ts';
import { formatProblem, pathOf, type Problem } from '../errors/problem.ts';
import type { Installed } from '../planning/hooks.ts';
import { aNode, type Node } from '../planning/node.ts';
import type { Remark, Remarks } from '../planning/remarks.ts';
import { aProblem, aSeverity } from '../planning/rules.ts';
import { planned, reach, trailTo, type Parents } from '../planning/traversal.ts';
import type { Snapshot } from './graph.ts';
import type { CheckingHooks, GraphFinding, Observation } from './hooks.ts';
import { reachedThrough } from './messages.ts';

/** A finding before it is put into words. */
interface Report {
  readonly problem: Problem;
  readonly severity: Severity | 'off';
  readonly node: Node | undefined;
  readonly trail: readonly Node[];
}

/** Turns the remarks on a graph, and what extensions observe in it, into findings and errors. */
export class Verifier {
  /** The nodes below which there is no error. */
  private readonly faultless = new WeakSet<Node>();

  constructor(
    private readonly remarks: Remarks,
    private readonly extensions: readonly Installed<CheckingHooks<unknown>>[],
  ) {}

  /** Whether extensions judge the graph as a whole, so that new nodes cannot be verified on their own. */
  get needsWholeGraph(): boolean {
    return this.extensions.some(
      ({ extension }) => (extension.check && !extension.onlyInforms) || extension.severity || extension.failOnWarnings,
    );
  }

  /** Every finding, the gravest first. */
  findings(graph: Snapshot, observed: readonly Observation[]): GraphFinding[] {
    const reports = this.remarksIn(graph.parents);
    for (const problem of observed) {
      const node = problem.node as Node | undefined;
      const severity = this.severityOf(problem.code, problem.severity, (node ?? problem).suppress);
      reports.push({ problem, severity, node, trail: node ? graph.trailTo(node) : [] });
    }
    return ['error', 'warning', 'info'].flatMap((rank) =>
      reports.filter(({ severity }) => severity === rank).map(toFinding),
    );
  }

  /** The findings that fail `verify`. */
  faults(graph: Snapshot): GraphFinding[] {
    const strict = this.extensions.some(({ extension }) => extension.failOnWarnings);
    const findings = this.findings(graph, this.observe(graph));
    return findings.filter(({ severity }) => severity === 'error' || (strict && severity === 'warning'));
  }

  isSound(roots: readonly Node[]): boolean {
    return this.errorsBelow(roots).length === 0;
  }

  /** Throws if an error keeps `roots` from running. With `all`, several come as one `VerificationError`. */
  check(roots: readonly Node[], all: boolean): void {
    const errors = this.errorsBelow(roots);
    if (all && errors.length > 1) throw new VerificationError(errors.map(toFinding));
    if (errors.length > 0) throw errorFor(errors[0]!.problem, errors[0]!.trail);
  }

  /** Runs the checks of every extension. */
  observe(graph: Snapshot): Observation[] {
    return this.extensions.flatMap(({ extension, state }): Observation[] => {
      const culprit = `The check of ${extension.name}`;
      try {
        return checkObservations(culprit, extension.check?.(graph, state) ?? []);
      } catch (error) {
        return [{ ...problemFrom(error, culprit), severity: 'error' }];
      }
    });
  }

  private errorsBelow(roots: readonly Node[]): Report[] {
    if (this.remarks.isEmpty) return [];
    const parents = reach(roots, (node) => (this.faultless.has(node) ? [] : planned(node)));
    const errors = this.remarksIn(parents).filter(({ severity }) => severity === 'error');
    if (errors.length === 0) parents.forEach((_, node) => this.faultless.add(node));
    return errors;
  }

  private remarksIn(parents: Parents): Report[] {
    const groups = new Map<object, { node: Node; first: Remark; others: Remark[] }>();
    for (const node of parents.keys()) {
      for (const remark of this.remarks.on(node)) {
        const group = remark.group ?? remark;
        if (groups.has(group)) groups.get(group)!.others.push(remark);
        else groups.set(group, { node, first: remark, others: [] });
      }
    }
    return Array.from(groups.values(), ({ node, first, others }) => {
      const { explain, severity, tail = [], loop } = first;
      let problem = explain(others);
      let trail = [...trailTo(node, parents), ...tail];
      if (loop !== undefined) {
        // A cycle's path is the loop alone, from where the way in meets it. The way in becomes a hint.
        const meeting = trail.findIndex((step) => loop.includes(step));
        const start = loop.indexOf(trail[meeting]!);
        problem = { ...problem, hints: reachedThrough(trail.slice(0, meeting + 1)) };
        trail = [...loop.slice(start), ...loop.slice(0, start + 1)];
      }
      return {
        problem,
        severity: severity ? this.severityOf(problem.code, severity, node.suppress) : 'error',
        node,
        trail,
      };
    });
  }

  private severityOf(code: string, given: Severity, suppress: Node['suppress']): Report['severity'] {
    if (suppress !== undefined && Object.hasOwn(suppress, code)) return 'off';
    return this.extensions.reduce<Report['severity']>(
      (severity, { extension, state }) => extension.severity?.(code, state) ?? severity,
      given,
    );
  }
}

export function checkObservations(verb: string, observations: Iterable<Observation>): Observation[] {
  checkArgument(verb, 'the observations', observations, ['an iterable', (value) => Symbol.iterator in Object(value)]);
  return Array.from(observations, (observation) => {
    checkArgument(verb, 'each observation', observation, aProblem);
    checkArgument(verb, "an observation's severity", observation.severity, aSeverity);
    checkArgument(verb, "an observation's node", observation.node, orUndefined(aNode));
    return observation;
  });
}

function toFinding({ problem, severity, node, trail }: Report): GraphFinding {
  const finding = { code: problem.code, severity, message: formatProblem(problem, trail), path: pathOf(trail) };
  if ('cause' in problem) Object.defineProperty(finding, 'cause', { value: problem.cause });
  const hidden = { node: { value: node }, trail: { value: trail }, problem: { value: problem } };
  return Object.defineProperties(finding, hidden) as Finding as GraphFinding;
}
