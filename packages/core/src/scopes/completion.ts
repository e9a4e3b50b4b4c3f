import { holdOpen } from './hold.ts';
import type { ScopeStatus, StatusOwner } from './status.ts';

/** Hears that the work of a scope is over. It makes that work permanent, or undoes it if `status.failed`. */
export type CompletionListener = (status: ScopeStatus) => unknown;

/** The step between the work of a scope and its disposal. */
export class Completion {
  /** Stands for that of every scope which completed with nobody listening. */
  static readonly UNHEARD = new this('over');

  /** Whether it is a step of the parent's completion. */
  followsParent = false;

  private readonly listeners: CompletionListener[] = [];
  /** Replaced, not pushed to: every request has one watcher, and a first push reserves room for seventeen. */
  private watchers: readonly (() => void)[] | undefined = undefined;
  private outcome: Promise<void> | undefined = undefined;

  constructor(private phase: 'ahead' | 'running' | 'over') {}

  watch(watcher: () => void): void {
    if (this.listeners.length > 0) watcher();
    else if (this.phase === 'ahead') this.watchers = this.watchers ? [...this.watchers, watcher] : [watcher];
  }

  /** Returns false if it is too late. */
  listen(listener: CompletionListener): boolean {
    this.tellWatchers();
    if (this.phase === 'over') return false;
    this.listeners.push(listener);
    return true;
  }

  /** Puts `listener` ahead of the others. Returns false if they have begun to run. */
  listenFirst(listener: CompletionListener): boolean {
    this.tellWatchers();
    if (this.phase !== 'ahead') return false;
    this.listeners.unshift(listener);
    return true;
  }

  run(scope: StatusOwner): Promise<void> | undefined {
    if (this.phase !== 'ahead') return this.outcome;
    if (this.listeners.length === 0) {
      this.phase = 'over';
      return undefined;
    }
    this.phase = 'running';
    this.outcome = this.tellListeners(scope);
    if (!scope.disposed) holdOpen(scope, 'the completion', this.outcome);
    return this.outcome;
  }

  /** Completes the scope as failed, unless that has begun. Whoever completes it later is told of the failure. */
  interrupt(scope: StatusOwner, error: unknown): void {
    this.tellWatchers();
    if (this.phase !== 'ahead') return;
    scope.status.fail(error);
    this.outcome = Promise.resolve(this.run(scope)).finally(() => Promise.reject(error));
    this.outcome.catch(() => {});
  }

  /** A watcher may complete the scope. */
  private tellWatchers(): void {
    const { watchers = [] } = this;
    this.watchers = undefined;
    for (const watcher of watchers) watcher();
  }

  private async tellListeners(scope: StatusOwner): Promise<void> {
    const errors: unknown[] = [];
    // A listener may add more.
    for (const listener of this.listeners) {
      try {
        await listener(scope.status);
      } catch (error) {
        scope.status.fail(error);
        errors.push(error);
      }
    }
    this.phase = 'over';
    this.listeners.length = 0;
    for (const error of errors.slice(1)) {
      // A listener that has only passed the scope's failure on has nothing new to tell.
      const cause = (error as Error | undefined)?.cause;
      if (cause === undefined || cause !== scope.status.error) scope.report(error);
    }
    if (errors.length > 0) throw errors[0];
  }
}
