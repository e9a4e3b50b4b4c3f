import type { Node } from '../planning/node.ts';
import { current, direct, reach, trailTo, type Parents } from '../planning/traversal.ts';
import { consumersFirst } from './disposal-order.ts';
import type { Lifetime } from './lifetime.ts';
import { closed } from './messages.ts';
import { toArray, toAwait, toList, type Disposer, type Task } from './task.ts';

export const MOST_ROUNDS = 100;

/** A callback comes in a box, so that one which is given twice runs twice. */
export type Callback = [() => unknown];

export const CALLBACK: Disposer = {
  name: 'A scope-end callback',
  dispose: (box) => toAwait((box as Callback)[0].call(undefined), box),
};

/** Throws if resolving `node` would hand out a kept instance of one of `closedNodes`. */
export function checkNeedsNoneOf(closedNodes: ReadonlySet<Node | undefined>, node: Node): void {
  const parents = reach([node], direct);
  for (const each of parents.keys()) {
    const keep = closedNodes.has(each) && each.lifestyle?.keep;
    if (keep && keep !== 'never' && keep !== 'resolve') throw closed(trailTo(each, parents));
  }
}

/** What disposers have created, which is disposed in the next round. */
interface Late {
  tasks: Task[];
  /** The nodes that these can reach. */
  readonly needs: Parents;
  /** The instances of those nodes, which wait for them. */
  readonly postponed: Task[];
}

/**
 * What a disposal does next, and what it has done. It goes in rounds: inner scopes and callbacks, then instances, and
 * again for whatever those have added.
 */
export class Agenda {
  /** The inner scopes that it has taken last. */
  inner: readonly unknown[] | undefined = undefined;
  private round: Task | undefined = undefined;
  private lookedBefore: Task | undefined = undefined;
  private rounds = 0;
  private late: Late | undefined = undefined;
  /** What has been disposed since `closedNodes` was brought up to date. */
  private done: Task | undefined = undefined;
  private closedNodes: Set<Node | undefined> | undefined = undefined;

  constructor(
    private readonly lifetime: Lifetime,
    private readonly innerDisposer: () => Disposer,
  ) {}

  /** Whether it gave up, because each round added more. */
  get wasEndless(): boolean {
    return this.rounds >= MOST_ROUNDS;
  }

  /** Whether it is still at the inner scopes and callbacks that it began with. */
  get isInFirstRound(): boolean {
    return this.rounds === 1 && this.lookedBefore === undefined;
  }

  next(): Task | undefined {
    for (;;) {
      // An inner scope that has opened meanwhile may use what is left. Looking once for each instance cannot go on for ever.
      const { round } = this;
      if (round?.disposer.node && round !== this.lookedBefore)
        this.round = this.takeFirst(false, (this.lookedBefore = round)) ?? round;
      const task = this.round ?? (this.late || this.lifetime.hasMore ? this.nextRound() : undefined);
      this.round = task?.next;
      if (!task || !this.postpones(task)) return task;
    }
  }

  markDone(task: Task): void {
    task.next = this.done;
    this.done = task;
  }

  /** Throws if resolving `node` would hand out something that has been disposed. */
  checkNotClosed(node: Node): void {
    for (; this.done; this.done = this.done.next) (this.closedNodes ??= new Set()).add(this.done.disposer.node);
    if (this.closedNodes) checkNeedsNoneOf(this.closedNodes, node);
  }

  private nextRound(): Task | undefined {
    const { lifetime, late } = this;
    const first = this.takeFirst(true, undefined);
    if (++this.rounds === MOST_ROUNDS) lifetime.refuseMore();
    else if (first) return first;
    this.late = undefined;
    const owned = lifetime.takeOwned();
    return consumersFirst(late ? toList([...toArray(owned), ...late.tasks, ...late.postponed]) : owned);
  }

  /** Inner scopes, newest first, then callbacks, oldest first, and then `rest`. Undefined if there are none. */
  private takeFirst(isNewRound: boolean, rest: Task | undefined): Task | undefined {
    const first = this.lifetime.takeFirst(isNewRound);
    if (!first) return undefined;
    const disposer = this.innerDisposer();
    this.inner = first;
    const inner = first.filter((item) => !Array.isArray(item)).map((instance) => ({ instance, disposer }));
    const callbacks = first.filter(Array.isArray).map((instance) => ({ instance, disposer: CALLBACK }));
    return toList([...inner.reverse(), ...callbacks] as Task[], rest);
  }

  private postpones(task: Task): boolean {
    const { node } = task.disposer;
    const created = node && this.lifetime.takeOwned();
    if (created) {
      const late = (this.late ??= { tasks: [], needs: new Map(), postponed: [] });
      const tasks = toArray(created);
      const nodes = tasks.flatMap(({ disposer }) => disposer.node ?? []);
      late.tasks = [...tasks, ...late.tasks];
      reach(nodes, current, late.needs);
    }
    return Boolean(this.late?.needs.has(node!) && this.late.postponed.push(task));
  }
}
