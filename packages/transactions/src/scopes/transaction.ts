import type { Scope } from '@mortise/core';
import { hostOfScope, statusOf, type GraphNode, type ScopeStatus } from '@mortise/core/extend';
import type { Begun, Driver } from '../drivers/driver.ts';
import { arrivedTooLate, obstacles, savepointBusy, usedAfterEnd, type Obstacle } from '../messages.ts';
import { guard, type Warden } from './guard.ts';
import { LONGEST_TURN, Turns } from './turns.ts';

/** What a scope asks for. */
export interface Wanted {
  readonly name: string;
  readonly driver: Driver;
  readonly args: unknown[];
  /** The instances that custom lifestyles have chosen for its dependencies, by node. */
  readonly chosen: ReadonlyMap<GraphNode, unknown>;
}

/** One scope's transaction: a real one, a savepoint in an outer scope's, or a share in that. */
export class Transaction implements Warden {
  readonly name: string;
  readonly driver: Driver;
  readonly chosen: Wanted['chosen'];
  phase: 'beginning' | 'open' | 'sealed' | 'ending' | 'ended' = 'beginning';
  /** Resolves to what the scope's services are given. */
  readonly handedOver: Promise<unknown>;
  /** Whether it was used although its scope had failed, as by a retry. Whoever did that expects a commit. */
  wasUsedAfterFailure = false;

  private readonly status: ScopeStatus;
  private readonly beginning: Promise<Begun>;
  /** Settles when the library has finished. It never rejects. */
  private ending: Promise<void> | undefined = undefined;
  /** The transactions of inner scopes that have not ended. */
  private readonly inner = new Set<Transaction>();
  private turns: Turns<Transaction> | undefined = undefined;
  /** Why it can no longer commit. */
  private spoiledBy: Obstacle | undefined = undefined;
  /** Whether an outer scope has used the connection under this savepoint. */
  private hasOuterWork = false;
  /** How many calls on it have not finished. They are counted only where there can be savepoints. */
  private callsUnderWay = 0;

  constructor(
    { name, driver, args, chosen }: Wanted,
    private readonly scope: Scope,
    readonly outer: Transaction | undefined,
  ) {
    this.name = name;
    this.driver = driver;
    this.chosen = chosen;
    this.status = statusOf(scope);
    outer?.inner.add(this);
    this.beginning = outer ? this.beginInside(outer) : driver.begin(args);
    this.handedOver = this.beginning.then(
      (begun) => this.handOver(begun),
      (error: unknown) => {
        this.end();
        throw error;
      },
    );
    // Nobody awaits the transaction of a scope that only lies between two others.
    this.handedOver.catch(() => {});
  }

  /** Whether an inner scope may still join it. */
  get isLive(): boolean {
    return this.phase === 'beginning' || this.phase === 'open';
  }

  get isOpen(): boolean {
    return this.phase === 'open';
  }

  noteUse(): void {
    if (!this.isOpen) throw usedAfterEnd(this.name);
    if (this.status.failed) this.wasUsedAfterFailure = true;
    for (let savepoint = this.turns?.holder; savepoint; savepoint = savepoint.turns?.holder) {
      savepoint.hasOuterWork = true;
    }
  }

  /** A call such as TypeORM's `save` sends several statements, and a savepoint may come between them. */
  follow(result: unknown): unknown {
    // Any other thenable may be a query that runs only when it is awaited.
    if (!this.driver.beginNested || (result as object | undefined)?.constructor !== Promise) return result;
    this.callsUnderWay++;
    return (result as Promise<unknown>).finally(() => {
      this.callsUnderWay--;
    });
  }

  /** Resolves when the inner ones that are ending have done so. Undefined if there are none. */
  innerEndings(): Promise<unknown> | undefined {
    const endings = [...this.inner].flatMap(({ ending }) => ending ?? []);
    return endings.length > 0 ? Promise.all(endings) : undefined;
  }

  /** What keeps it from committing, if anything. */
  obstacle(): Obstacle | undefined {
    if (this.ending) return obstacles.rolledBackAlready(this.name);
    if (this.inner.size > 0) return obstacles.innerAtWork(this.name);
    return this.spoiledBy ?? this.outer?.obstacleForInner();
  }

  /** Takes no more statements, so that none can come between the last check and the commit. */
  seal(): void {
    if (this.phase === 'open') this.phase = 'sealed';
  }

  async runLastCheck(): Promise<void> {
    const { value } = await this.beginning;
    if (this.outer === undefined) await this.driver.beforeCommit?.(value);
  }

  commit(): Promise<unknown> {
    // A scope that is given up may have rolled it back while another was committing.
    if (this.ending) return Promise.reject(usedAfterEnd(this.name));
    this.phase = 'ending';
    const committed = this.beginning.then((begun) => begun.commit());
    this.ending = committed
      .catch((error: unknown) => this.outer?.spoil(obstacles.savepointFailed(this.name, error)))
      .then(() => this.end());
    return this.ending.then(() => committed);
  }

  /** Does nothing more if it is ending already. One that is still beginning is rolled back on arrival. */
  rollBack(): Promise<void> {
    if (this.ending === undefined) {
      const isShare = this.phase !== 'beginning' && this.phase !== 'ended' && !this.driver.beginNested;
      if (isShare) this.outer?.spoil(obstacles.innerFailed(this.name, this.status.error));
      if (this.phase !== 'ended') this.phase = 'ending';
      this.ending = this.undo();
    }
    return this.ending;
  }

  private async beginInside(outer: Transaction): Promise<Begun> {
    const { value } = await outer.beginning;
    const { beginNested } = this.driver;
    if (beginNested) {
      outer.turns ??= new Turns();
      if (!(await outer.turns.take(this))) throw savepointBusy(this.name, LONGEST_TURN);
    }
    if (!this.isLive || !outer.isLive) throw this.tooLate();
    if (beginNested && outer.hasCallUnderWay()) this.hasOuterWork = true;
    return beginNested ? beginNested(value) : { value, commit: async () => {}, rollBack: async () => {} };
  }

  private hasCallUnderWay(): boolean {
    return this.callsUnderWay > 0 || Boolean(this.outer?.hasCallUnderWay());
  }

  private handOver({ value }: Begun): unknown {
    if (this.phase !== 'beginning') throw this.tooLate();
    this.phase = 'open';
    return guard(value, this);
  }

  /** With the signal's reason as its cause, it tells the container that there is nothing new to report. */
  private tooLate(): Error {
    return arrivedTooLate(this.name, this.status.signal.reason);
  }

  private async undo(): Promise<void> {
    // The inner transactions end first. Later, their statements would reach a connection that has gone to somebody else.
    if (this.inner.size > 0) await Promise.all([...this.inner].map((each) => each.rollBack()));
    const begun = await this.beginning.catch(() => undefined);
    try {
      await begun?.rollBack(this.status.error);
    } catch (error) {
      this.outer?.spoil(obstacles.savepointFailed(this.name, error));
      // The caller must hear why nothing was committed. A failed disposal would suggest that the commit stands.
      hostOfScope(this.scope).report(error, `The rollback of ${this.name} failed.`);
    }
    if (begun && this.hasOuterWork) this.outer!.spoil(obstacles.outerWorkUndone(this.name));
    this.end();
  }

  /** An inner scope must not report success for work that is bound to be rolled back. */
  private obstacleForInner(): Obstacle | undefined {
    if (this.status.failed) return obstacles.outerFailed(this.name, this.status.error);
    return this.spoiledBy ?? this.outer?.obstacleForInner();
  }

  private spoil(obstacle: Obstacle): void {
    this.spoiledBy ??= obstacle;
  }

  private end(): void {
    this.phase = 'ended';
    this.outer?.inner.delete(this);
    this.outer?.turns?.release(this);
  }
}
