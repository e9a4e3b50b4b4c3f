import { checkArgument, orUndefined } from '../errors/guards.ts';
import {
  errorFor,
  problemFrom,
  VerificationError,
  type Finding,
  type MortiseError,
  type Severity,
} from '../errors/mortise-error.ts';
import { drawTrail, formatProblem, pathOf, type Problem } from '../errors/problem.ts';
import type { Remark } from '../planning/graph-node.ts';
import type { Installed } from '../planning/hooks.ts';
import type { Node } from '../planning/node.ts';
import type { Plan } from '../planning/plan.ts';
import { aNode, aProblem, aSeverity } from '../planning/rules.ts';
import type { CheckingHooks, GraphFinding, Observation } from './hooks.ts';
import { reach, trailTo, type Survey } from './survey.ts';

/** A finding before it is put into words. */
interface Report {
  readonly problem: Problem;
  readonly severity: Severity;
  readonly node: Node | undefined;
  readonly trail: readonly Node[];
}

type Parents = ReadonlyMap<Node, Node | undefined>;

const RANK: Readonly<Record<Severity, number>> = { error: 0, warning: 1, info: 2 };

/** Turns the remarks on a graph, and what extensions observe in it, into findings and errors. */
export class Verifier {
  constructor(
    private readonly plan: Plan,
    private readonly extensions: readonly Installed<CheckingHooks<unknown>>[],
  ) {}

  /** Every finding of every severity, the gravest first. */
  findings(survey: Survey, observed: readonly Observation[]): GraphFinding[] {
    return this.reports(survey, observed).map(toFinding);
  }

  /** The findings that fail `verify`. A healthy container without checks is not even surveyed. */
  faults(survey: () => Survey): GraphFinding[] {
    if (!this.plan.remarked && !this.extensions.some(({ extension }) => extension.check)) return [];
    const strict = this.extensions.some(({ extension }) => extension.failOnWarnings);
    const graph = survey();
    return this.reports(graph, this.observe(graph))
      .filter(({ severity }) => severity === 'error' || (strict && severity === 'warning'))
      .map(toFinding);
  }

  /** The error that keeps `roots` from running, if any. With `all`, several come as one `VerificationError`. */
  errorBelow(roots: readonly Node[], all: boolean): MortiseError | undefined {
    if (!this.plan.remarked) return undefined;
    const parents = reach(roots, undefined, (node) => node.sound);
    const errors = this.remarksIn(parents).filter(({ severity }) => severity === 'error');
    const [first] = errors;
    if (first === undefined) {
      for (const node of parents.keys()) node.sound = true;
      return undefined;
    }
    return all && errors.length > 1
      ? new VerificationError(errors.map(toFinding))
      : errorFor(first.problem, first.trail);
  }

  /** Runs the checks of every extension. */
  observe(survey: Survey): Observation[] {
    return this.extensions.flatMap(({ extension, state }): Observation[] => {
      try {
        return checkObservations(`The check of ${extension.name}`, extension.check?.(survey, state) ?? []);
      } catch (error) {
        return [{ ...problemFrom(error, `The check of ${extension.name}`), severity: 'error' }];
      }
    });
  }

  private reports(survey: Survey, observed: readonly Observation[]): Report[] {
    const reports = this.remarksIn(survey.parents);
    for (const observation of observed) {
      const node = observation.node as Node | undefined;
      const severity = this.judge(observation.code, observation.severity, (node ?? observation).suppress);
      if (severity !== 'off')
        reports.push({ problem: observation, severity, node, trail: node ? survey.trailTo(node) : [] });
    }
    return reports.sort((a, b) => RANK[a.severity] - RANK[b.severity]);
  }

  private remarksIn(parents: Parents): Report[] {
    const groups = new Map<object, { remark: Remark; severity: Severity; node: Node; others: Node[] }>();
    for (const node of parents.keys()) {
      for (const remark of node.remarks) {
        const severity =
          remark.severity === 'fault' ? 'error' : this.judge(remark.code, remark.severity, node.suppress);
        if (severity === 'off') continue;
        const group = groups.get(remark.group ?? remark);
        if (group === undefined) groups.set(remark.group ?? remark, { remark, severity, node, others: [] });
        else group.others.push(node);
      }
    }
    return [...groups.values()].map(({ remark, severity, node, others }) => {
      const problem = remark.explain(others);
      const trail = [...trailTo(node, parents), ...((remark.tail ?? []) as Node[])];
      return {
        severity,
        node,
        ...(remark.loop ? onceRound(problem, trail, remark.loop as Node[]) : { problem, trail }),
      };
    });
  }

  private judge(code: string, given: Severity, suppress: Node['suppress']): Severity | 'off' {
    if (suppress !== undefined && Object.hasOwn(suppress, code)) return 'off';
    return this.extensions.reduce<Severity | 'off'>(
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

/** A cycle's path is the loop alone, from where the way in meets it. The way in becomes a hint. */
function onceRound(problem: Problem, wayIn: readonly Node[], loop: readonly Node[]): Pick<Report, 'problem' | 'trail'> {
  const members = new Set(loop);
  const meeting = wayIn.findIndex((node) => members.has(node));
  const start = loop.indexOf(wayIn[meeting]!);
  const hints = meeting > 0 ? [`It is reached through ${drawTrail(wayIn.slice(0, meeting + 1))}.`] : [];
  return { problem: { ...problem, hints }, trail: [...loop.slice(start), ...loop.slice(0, start + 1)] };
}

function toFinding({ problem, severity, node, trail }: Report): GraphFinding {
  const finding = { code: problem.code, severity, message: formatProblem(problem, trail), path: pathOf(trail) };
  if ('cause' in problem) Object.defineProperty(finding, 'cause', { value: problem.cause });
  return Object.defineProperty(finding, 'node', { value: node }) as Finding as GraphFinding;
}
