import type { GraphNode } from '@mortise/core/extend';
import { circlesOf } from './circles.ts';
import { planned, type Service } from './services.ts';

/** A point in the order. Most have no service, and only pass the turn on. */
interface Step {
  /** Positions in the group. */
  readonly services: number[];
  /** The steps that it comes after when starting. */
  readonly after: Step[];
  /** The other way round. */
  readonly before: Step[];
}

/**
 * Puts each service of a group after those that it can reach. Where two reach each other, only direct dependencies
 * count. It follows the graph's own edges, because a list of what each service can reach would grow quadratically.
 */
export class Order {
  private readonly steps: Step[] = [];

  constructor(private readonly group: readonly Service[]) {
    const stepOf = new Map<GraphNode, Step>();
    /** For each node, the step that follows its whole circle. */
    const exitOf = new Map<GraphNode, Step>();
    const roots = group.map(({ node }) => node);
    for (const circle of circlesOf(roots, planned)) {
      const [entry, exit] = [this.addStep(), this.addStep()];
      for (const node of circle) stepOf.set(node, this.addStep());
      for (const node of circle) {
        const step = stepOf.get(node)!;
        link(entry, step);
        link(step, exit);
        // The nodes of this circle have no exit yet.
        for (const next of planned(node)) if (exitOf.has(next)) link(exitOf.get(next)!, entry);
        for (const next of node.dependencies) if (!exitOf.has(next)) link(stepOf.get(next)!, step);
      }
      for (const node of circle) exitOf.set(node, exit);
    }
    roots.forEach((node, position) => stepOf.get(node)!.services.push(position));
  }

  /** Runs `action` for each service as soon as it has run for those that the service waits for. It must not reject. */
  run(waitsFor: 'after' | 'before', action: (service: Service) => Promise<unknown>): Promise<void> {
    const { steps, group } = this;
    const followers = waitsFor === 'after' ? 'before' : 'after';
    const waiting = new Map(steps.map((step) => [step, step[waitsFor].length]));
    const released = (step: Step): Step[] =>
      step[followers].filter((next) => waiting.set(next, waiting.get(next)! - 1).get(next) === 0);

    return new Promise((resolve) => {
      let running = 0;
      const begin = (ready: Step[]): void => {
        for (const step of ready) if (step.services.length === 0) for (const next of released(step)) ready.push(next);
        // Services whose turn comes together begin in the order of their `manage`.
        const due = ready.filter(({ services }) => services.length > 0).sort((a, b) => a.services[0]! - b.services[0]!);
        running += due.length;
        if (running === 0) resolve();
        for (const step of due) {
          const actions = step.services.map((position) => Promise.resolve(group[position]!).then(action));
          void Promise.all(actions).then(() => (running--, begin(released(step))));
        }
      };
      begin(steps.filter((step) => step[waitsFor].length === 0));
    });
  }

  private addStep(): Step {
    const step: Step = { services: [], after: [], before: [] };
    this.steps.push(step);
    return step;
  }
}

function link(first: Step, then: Step): void {
  first.before.push(then);
  then.after.push(first);
}
