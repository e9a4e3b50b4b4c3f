import type { Scope } from '@mortise/core';
import { completesWithParent, DISPOSE, failScope, hostOfScope, onComplete, statusOf } from '@mortise/core/extend';
import type { ScopeStatus } from '@mortise/core/extend';
import { commitFailed, completedAlready, inLevelScope, notCompleted, outerRolledBack } from '../messages.ts';
import { obstacles, type Obstacle } from '../messages.ts';
import { checkSameChoices } from './choices.ts';
import { Transaction, type Wanted } from './transaction.ts';

/** On the scope, so that the ESM and the CommonJS build find the same one. */
const UNIT = Symbol.for('mortise.unitOfWork');

type Carrier = Scope & { [UNIT]?: UnitOfWork };
type Hook = () => unknown;

interface Joining extends Wanted {
  /** Whether a scope may share this transaction with its parent. */
  readonly mayJoin: (scope: Scope) => boolean;
}

/** The transactions and commit hooks of one scope, which commit together when that completes. */
export class UnitOfWork {
  /** It stays `closed` if it does not commit. */
  private phase: 'open' | 'closed' | 'committed' = 'open';
  private readonly status: ScopeStatus;
  /** Oldest first. */
  private transactions: Transaction[] = [];
  private readonly hooks: Record<'before' | 'after', Hook[]> = { before: [], after: [] };

  private constructor(private readonly scope: Scope) {
    this.status = statusOf(scope);
  }

  /** Throws, in the name of `what`, if the scope can never commit it. */
  static of(scope: Carrier, what: string): UnitOfWork {
    checkMayHoldTransaction(scope, what);
    return UnitOfWork.enlist(scope, what);
  }

  private static enlist(scope: Carrier, what: string): UnitOfWork {
    const known = scope[UNIT];
    if (scope.disposed || known?.isClosed) throw completedAlready(what);
    if (known) return known;
    const unit = new UnitOfWork(scope);
    if (!onComplete(scope, () => unit.complete())) throw completedAlready(what);
    scope[UNIT] = unit;
    unit.atDisposal(() => unit.checkCompleted());
    return unit;
  }

  /** Whether it takes no more transactions or hooks. */
  get isClosed(): boolean {
    return this.phase !== 'open';
  }

  addHook(when: 'before' | 'after', hook: Hook): void {
    this.hooks[when].push(hook);
  }

  /** Resolves to what the scope's services are given. */
  begin(wanted: Joining): Promise<unknown> {
    return this.transactionFor(wanted).handedOver;
  }

  private transactionFor(wanted: Joining): Transaction {
    const known = this.find(wanted);
    if (known) return known;
    // Each scope in between takes part, since the work inside it is lost or kept with its own.
    const outer = this.joins(wanted)
      ? UnitOfWork.enlist(this.scope.parent!, wanted.name).transactionFor(wanted)
      : undefined;
    // A savepoint would last as long as the parent, and keep the scopes beside this one waiting for their turn.
    if (outer && completesWithParent(this.scope)) return outer;
    const transaction = new Transaction(wanted, this.scope, outer);
    this.transactions.push(transaction);
    transaction.handedOver.catch(() => this.forget(transaction));
    // Handed to the scope now, it is newer than its dependencies, and so ends before them.
    this.atDisposal(() => this.rollBackAtDisposal(transaction));
    return transaction;
  }

  private find({ driver }: Wanted): Transaction | undefined {
    return this.transactions.find((each) => each.driver === driver && each.isLive);
  }

  private hasRolledBack({ driver }: Wanted): boolean {
    if (this.phase !== 'closed' || !this.status.failed) return false;
    return this.transactions.some((each) => each.driver === driver);
  }

  /** Throws if the transaction to join has been rolled back. One of its own would commit a part of work that has failed. */
  private joins(wanted: Joining): boolean {
    const between: Scope[] = [];
    for (let scope = this.scope; scope.parent; scope = scope.parent) {
      between.push(scope);
      const outer = unitIn(scope.parent);
      const open = outer?.find(wanted);
      if (open) {
        if (!between.every(wanted.mayJoin)) return false;
        checkSameChoices(open, wanted);
        return true;
      }
      if (outer?.hasRolledBack(wanted) && between.every(wanted.mayJoin)) throw outerRolledBack(wanted.name);
    }
    return false;
  }

  /** Drops a transaction that was never handed over, and so has written nothing. */
  private forget(transaction: Transaction): void {
    this.transactions = this.transactions.filter((each) => each !== transaction);
  }

  private async complete(): Promise<void> {
    const committed: string[] = [];
    let obstacle = await this.prepare();
    if (obstacle === undefined) obstacle = await this.commitAll(committed);
    if (obstacle === undefined) {
      this.phase = 'committed';
      const hooks = this.hooks.after.splice(0);
      return this.afterCommit(hooks);
    }

    const error = commitFailed(obstacle, committed);
    failScope(this.scope, error);
    for (const transaction of this.close()) await transaction.rollBack();
    throw error;
  }

  /** Runs what must precede the commits, and gives what stands in their way. */
  private async prepare(): Promise<Obstacle | undefined> {
    // A hook may add more, and may begin a transaction.
    for (const hook of this.hooks.before) {
      if (this.status.failed) break;
      try {
        await this.inScope(hook);
      } catch (error) {
        return obstacles.hookFailed(error);
      }
    }
    for (const transaction of this.transactions) {
      const endings = transaction.innerEndings();
      if (endings) await endings;
    }
    return undefined;
  }

  private async commitAll(committed: string[]): Promise<Obstacle | undefined> {
    const transactions = this.close();
    for (const transaction of transactions) transaction.seal();
    const beforeChecks = this.obstacle();
    if (beforeChecks) return beforeChecks;
    const refusal = await inTurn(transactions, (transaction) => transaction.runLastCheck());
    if (refusal) return refusal;
    // The scope may have failed while the checks ran.
    const afterChecks = this.obstacle();
    if (afterChecks) return afterChecks;
    return inTurn(transactions, async (transaction) => {
      await transaction.commit();
      if (transaction.outer === undefined) committed.push(transaction.name);
    });
  }

  private obstacle(): Obstacle | undefined {
    const { failed, error } = this.status;
    if (!failed) return this.transactions.map((each) => each.obstacle()).find(Boolean);
    const used = this.transactions.find(({ wasUsedAfterFailure }) => wasUsedAfterFailure);
    return used ? obstacles.usedAfterFailure(used.name, error) : obstacles.scopeFailed(error);
  }

  /** Gives the transactions to end, newest first. Nobody waits for one that is still waiting for its connection. */
  private close(): Transaction[] {
    this.phase = 'closed';
    for (const transaction of this.transactions.filter(({ phase }) => phase === 'beginning')) {
      void transaction.rollBack();
      this.forget(transaction);
    }
    return [...this.transactions].reverse();
  }

  /** Runs `hooks` once its work is permanent. They may be an inner scope's, and may come while it is committing. */
  private async afterCommit(hooks: readonly Hook[]): Promise<void> {
    if (this.phase !== 'committed') {
      this.hooks.after.push(...hooks);
      return;
    }
    if (hooks.length > 0 && this.isPartOfOuterWork()) {
      const parent = this.scope.parent!;
      const outer = unitIn(parent) ?? UnitOfWork.enlist(parent, 'commitHooks.after');
      return outer.afterCommit(hooks);
    }
    for (const hook of hooks) {
      try {
        await this.inScope(hook);
      } catch (error) {
        hostOfScope(this.scope).report(error, 'A callback after a commit failed.');
      }
    }
  }

  /** Whether its work is permanent only once an outer scope has committed. */
  private isPartOfOuterWork(): boolean {
    if (this.transactions.length > 0) return this.transactions.some(({ outer }) => outer);
    for (let outer = this.scope.parent; outer; outer = outer.parent) {
      if (unitIn(outer)?.transactions.some(({ isLive }) => isLive)) return true;
    }
    return false;
  }

  /** Gives undefined if it has ended, so that the scope can be disposed synchronously. */
  private rollBackAtDisposal(transaction: Transaction): Promise<void> | undefined {
    this.checkCompleted();
    return transaction.phase === 'ended' ? undefined : transaction.rollBack();
  }

  /** Reports a scope that ends with something to commit, and has neither completed nor failed. */
  private checkCompleted(): void {
    if (this.isClosed || this.status.failed) return;
    const names = this.transactions.map(({ name }) => name);
    if (this.hooks.before.length + this.hooks.after.length > 0) names.push('commit hooks');
    if (names.length === 0) return;
    const error = notCompleted(names);
    failScope(this.scope, error);
    hostOfScope(this.scope).report(error);
  }

  private atDisposal(dispose: () => unknown): void {
    this.scope.own({ [DISPOSE]: dispose } as unknown as Disposable);
  }

  private inScope(hook: Hook): unknown {
    return hostOfScope(this.scope).runInScope(this.scope, hook);
  }
}

/** Stops at the first transaction for which `step` fails, and gives the reason. */
async function inTurn(
  transactions: readonly Transaction[],
  step: (transaction: Transaction) => Promise<void>,
): Promise<Obstacle | undefined> {
  for (const transaction of transactions) {
    try {
      await step(transaction);
    } catch (error) {
      return obstacles.refused(transaction.name, error);
    }
  }
  return undefined;
}

function unitIn(scope: Carrier): UnitOfWork | undefined {
  return scope[UNIT];
}

/** Throws, in the name of `what`, if the scope is long-lived or has committed already. */
export function checkMayHoldTransaction(scope: Scope, what: string): void {
  if (scope.level !== undefined) throw inLevelScope(what, scope.level.name);
  if (unitIn(scope)?.isClosed) throw completedAlready(what);
}
