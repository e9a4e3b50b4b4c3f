import type { Node } from '../planning/node.ts';
import { current, direct, reach, trailTo, type Parents } from '../planning/traversal.ts';
import { consumersLast } from './disposal-order.ts';
import type { Lifetime } from './lifetime.ts';
import { closed } from './messages.ts';
import { isInner, nodeOf, type EarlyTask, type InstanceTask, type Task } from './task.ts';

export const MOST_ROUNDS = 100;

/** Throws if resolving `node` would hand out a kept instance of one of `disposedNodes`. */
export function checkNeedsNoneOf(disposedNodes: ReadonlySet<Node | undefined>, node: Node): void {
  if (disposedNodes.size === 0) return;
  const parents = reach([node], direct);
  for (const each of parents.keys()) {
    const keep = each.lifestyle?.keep ?? 'never';
    if (disposedNodes.has(each) && keep !== 'never' && keep !== 'resolve') throw closed(trailTo(each, parents));
  }
}

/** What the next round has to dispose, because disposers of this one have created something. */
interface NextRound {
  /** The new instances, oldest first. */
  readonly created: InstanceTask[];
  /** The nodes that the new instances can reach. */
  readonly needed: Parents;
  /** The older instances of those nodes, newest first. They must outlast the new ones. */
  readonly postponed: InstanceTask[];
}

/**
 * Says which task a disposal does next. It goes in rounds: inner scopes, callbacks, instances, and then the same again
 * for whatever those have added.
 */
export class Agenda {
  /** The early tasks that it has taken from the lifetime last. */
  earlyTasks: readonly EarlyTask[] | undefined = undefined;
  /** What is left of this round. The last is next. */
  private stack: Task[] | undefined = undefined;
  private rounds = 0;
  /** The last instance before which it has looked for new inner scopes. */
  private lookedBefore: Task | undefined = undefined;
  private nextRound: NextRound | undefined = undefined;
  /** The tasks that are done, and not yet in `disposedNodes`. Few disposals are asked what they have closed. */
  private readonly done: Task[] = [];
  private disposedNodes: Set<Node | undefined> | undefined = undefined;

  constructor(private readonly lifetime: Lifetime) {}

  /** Whether it gave up, because each round added more. */
  get wasEndless(): boolean {
    return this.rounds >= MOST_ROUNDS;
  }

  /** Whether it is still at the inner scopes and callbacks that it began with. */
  get isAtFirstTasks(): boolean {
    return this.rounds === 1 && this.lookedBefore === undefined;
  }

  next(): Task | undefined {
    for (;;) {
      this.refill();
      const task = this.stack?.pop();
      if (task?.kind !== 'instance' || !this.isStillNeeded(task)) return task;
      this.nextRound!.postponed.push(task);
    }
  }

  markDone(task: Task): void {
    this.done.push(task);
  }

  /** Throws if resolving `node` would hand out something that has been disposed. */
  checkNeedsNothingDisposed(node: Node): void {
    this.disposedNodes ??= new Set();
    for (const task of this.done) this.disposedNodes.add(nodeOf(task));
    this.done.length = 0;
    checkNeedsNoneOf(this.disposedNodes, node);
  }

  private refill(): void {
    const upcoming = this.stack?.at(-1);
    if (upcoming === undefined) {
      if (this.nextRound !== undefined || this.lifetime.hasTasks) this.stack = this.beginRound();
    } else if (nodeOf(upcoming) !== undefined && upcoming !== this.lookedBefore) {
      // An inner scope that has opened meanwhile may use what is left. Looking once for each instance cannot go on for ever.
      this.lookedBefore = upcoming;
      for (const task of this.takeEarlyTasks(false) ?? []) this.stack!.push(task);
    }
  }

  private beginRound(): Task[] | undefined {
    const { lifetime, nextRound } = this;
    const earlyTasks = this.takeEarlyTasks(true);
    this.rounds++;
    if (this.rounds === MOST_ROUNDS) lifetime.refuseMore();
    else if (earlyTasks !== undefined) return earlyTasks;

    this.nextRound = undefined;
    const owned = lifetime.takeOwned();
    if (nextRound === undefined) return owned && consumersLast(owned);
    return consumersLast(nextRound.postponed.reverse().concat(nextRound.created, owned ?? []));
  }

  /** As a stack, which gives the inner scopes newest first, and then the callbacks oldest first. */
  private takeEarlyTasks(isNewRound: boolean): Task[] | undefined {
    const tasks = this.lifetime.takeEarlyTasks(isNewRound);
    if (tasks === undefined) return undefined;
    this.earlyTasks = tasks;
    const callbacks = tasks.filter(({ kind }) => kind === 'callback');
    return [...callbacks, ...tasks.filter(isInner).reverse()];
  }

  /** Whether something that a disposer has created may use the instance of `task`. */
  private isStillNeeded({ disposer }: InstanceTask): boolean {
    if (disposer.node === undefined) return false;
    const created = this.lifetime.takeOwned();
    if (created !== undefined) {
      this.nextRound ??= { created: [], needed: new Map(), postponed: [] };
      for (const task of created) this.nextRound.created.push(task);
      const nodes = created.flatMap((task) => nodeOf(task) ?? []);
      reach(nodes, current, this.nextRound.needed);
    }
    return this.nextRound?.needed.has(disposer.node) === true;
  }
}
