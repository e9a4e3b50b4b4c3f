import { reachableFrom, type GraphNode } from '@mortise/core/extend';
import { circlesOf } from './circles.ts';

/** A point in the order. Most have no member of the group, and only pass the turn on. */
interface Step {
  /** Positions in the group. */
  readonly members: number[];
  /** The steps that it comes after when starting. */
  readonly after: Step[];
  /** The steps that it comes before when starting. */
  readonly before: Step[];
}

/**
 * Puts each member of a group after those that it can reach. Where two reach each other, only direct dependencies
 * count. It follows the graph's own edges, because a list of what each member can reach would grow quadratically.
 */
export class Order<M extends { readonly node: GraphNode }> {
  private readonly steps: Step[] = [];

  constructor(private readonly group: readonly M[]) {
    const stepOf = new Map<GraphNode, Step>();
    /** For each node, the step that follows its whole circle. */
    const exitOf = new Map<GraphNode, Step>();
    const roots = group.map(({ node }) => node);
    for (const circle of circlesOf(roots, reachableFrom)) {
      const [entry, exit] = [this.addStep(), this.addStep()];
      for (const node of circle) stepOf.set(node, this.addStep());
      for (const node of circle) {
        const step = stepOf.get(node)!;
        link(entry, step);
        link(step, exit);
        // The nodes of this circle have no exit yet.
        for (const next of reachableFrom(node)) if (exitOf.has(next)) link(exitOf.get(next)!, entry);
        for (const next of node.dependencies) if (!exitOf.has(next)) link(stepOf.get(next)!, step);
      }
      for (const node of circle) exitOf.set(node, exit);
    }
    roots.forEach((node, position) => stepOf.get(node)!.members.push(position));
  }

  /** Runs `action` for each member as soon as it has run for those that the member waits for. It must not reject. */
  run(waitsFor: 'after' | 'before', action: (member: M) => Promise<unknown>): Promise<void> {
    const { steps, group } = this;
    const followers = waitsFor === 'after' ? 'before' : 'after';
    const waiting = new Map(steps.map((step) => [step, step[waitsFor].length]));
    /** Notes that `step` is done, and gives the steps that have nothing more to wait for. */
    const finish = (step: Step): Step[] => {
      const ready: Step[] = [];
      for (const next of step[followers]) {
        const left = waiting.get(next)! - 1;
        waiting.set(next, left);
        if (left === 0) ready.push(next);
      }
      return ready;
    };

    return new Promise((resolve) => {
      let running = 0;
      const begin = (ready: Step[]): void => {
        // A step without members is done at once, so the list grows while it is read.
        for (const step of ready) {
          if (step.members.length > 0) continue;
          const released = finish(step);
          for (const next of released) ready.push(next);
        }
        // Members whose turn comes together begin in the order of the group.
        const due = ready.filter(({ members }) => members.length > 0).sort((a, b) => a.members[0]! - b.members[0]!);
        running += due.length;
        if (running === 0) resolve();
        for (const step of due) {
          const actions = step.members.map((position) => Promise.resolve(group[position]!).then(action));
          void Promise.all(actions).then(() => {
            running--;
            const released = finish(step);
            begin(released);
          });
        }
      };
      begin(steps.filter((step) => step[waitsFor].length === 0));
    });
  }

  private addStep(): Step {
    const step: Step = { members: [], after: [], before: [] };
    this.steps.push(step);
    return step;
  }
}

function link(first: Step, then: Step): void {
  first.before.push(then);
  then.after.push(first);
}
