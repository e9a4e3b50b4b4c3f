import type { MortiseError, Scope } from '@mortise/core';
import { beginStop, hostOfScope, interruptScope, pendingIn, singletonsOf, trackScopes } from '@mortise/core/extend';
import type { GraphNode, Host, Singletons, TrackedScopes } from '@mortise/core/extend';
import { Consumers } from '../graph/consumers.ts';
import { Order } from '../graph/order.ts';
import type { Service } from '../graph/services.ts';
import { calledOff, cutShort, failedLate, type Trouble } from '../messages.ts';
import type { Timeouts } from '../options.ts';
import { Deadline, type Alarm } from './deadline.ts';
import type { Roster } from './roster.ts';
import type { Startup } from './startup.ts';

/** The end of an application. Past the deadline the remaining steps still run in order, but none is waited for. */
export class Shutdown {
  private readonly trouble: Trouble = { failures: [], pending: new Set() };
  /** Ends the wait for the work under way, while there is still time to flush and close. */
  private readonly workDeadline: Deadline;
  /** Ends the wait for the scopes that were cut short to roll back and be disposed. */
  private readonly rollbackDeadline: Deadline;
  /** Ends the wait for the scopes around those, such as a tenant's, which hold the data of other work too. */
  private readonly scopeDeadline: Deadline;
  private readonly deadline: Deadline;
  private readonly scopes: TrackedScopes;
  private readonly singletons: Singletons;
  /** Disposers run one at a time, even while independent services stop together. */
  private lastDisposal: Promise<void> = Promise.resolve();
  /** The ingress hooks whose turn came only after the wait for work had ended. They have had no time yet. */
  private readonly lateStops: Promise<void>[] = [];
  private hasEnded = false;

  constructor(
    private readonly host: Host,
    private readonly roster: Roster,
    timeouts: Timeouts,
  ) {
    this.workDeadline = new Deadline('stopTimeout', timeouts, 3 / 4);
    this.rollbackDeadline = new Deadline('stopTimeout', timeouts, 13 / 16);
    this.scopeDeadline = new Deadline('stopTimeout', timeouts, 7 / 8);
    this.deadline = new Deadline('stopTimeout', timeouts);
    this.scopes = trackScopes(host);
    this.singletons = singletonsOf(host);
  }

  /** It never rejects. */
  async run(startup: Startup | undefined): Promise<Trouble> {
    const { host, workDeadline, deadline } = this;
    for (const { signal } of [workDeadline, deadline]) {
      signal.addEventListener('abort', () => {
        this.trouble.reason = signal.reason;
        this.notePending(this.roster.describePending());
        startup?.giveUp(signal.reason);
      });
    }
    await this.finishWork(startup);
    workDeadline.cancel();
    if (workDeadline.signal.aborted) await this.cutWorkShort();
    this.rollbackDeadline.cancel();
    await this.stopOthers();
    await this.attempt('Disposing', deadline, host.container.dispose({ signal: deadline.signal, drain: true }));
    this.scopeDeadline.cancel();
    deadline.cancel();
    this.hasEnded = true;
    return this.trouble;
  }

  /** Waits for the start, the ingress services and the open scopes. */
  private async finishWork(startup: Startup | undefined): Promise<void> {
    const { host, workDeadline } = this;
    beginStop(host);
    startup?.callOff(calledOff('stop'));
    await startup?.ended;
    // Other factories may still be running, and what they open has to be stopped.
    if (startup?.creationError) await Promise.race([this.singletons.settled(), workDeadline.fired]);
    await new Order(this.roster.ingress).run('before', (service) => this.stop(service, workDeadline));
    await this.attempt('Draining', workDeadline, host.drain({ signal: workDeadline.signal }));
  }

  private async cutWorkShort(): Promise<void> {
    await Promise.all(this.scopes.list().map((scope) => this.interrupt(scope)));
    await Promise.race([Promise.all(this.lateStops), this.scopeDeadline.fired]);
    this.notePending(this.roster.describePending());
  }

  private async interrupt(outermost: Scope): Promise<void> {
    this.notePending(pendingIn(outermost));
    const scopes = interruptScope(outermost, cutShort(this.workDeadline.signal.reason));
    const ofWork = scopes.filter(({ level }) => level === undefined);
    await Promise.all(ofWork.map((scope) => this.disposeScope(scope, this.rollbackDeadline)));
    await this.disposeScope(outermost, this.scopeDeadline);
  }

  private disposeScope(scope: Scope, deadline: Deadline): Promise<void> {
    const disposal = hostOfScope(scope).runInScope(scope, () => scope.dispose({ signal: deadline.signal }));
    return this.attempt('Disposing a scope', deadline, disposal);
  }

  private stopOthers(): Promise<void> {
    const { roster, deadline } = this;
    const consumers = new Consumers([...this.singletons.owned(), ...roster.others.map(({ node }) => node)]);
    return new Order(roster.others).run('before', async (service) => {
      if (roster.needsStop(service)) {
        // An earlier hook may have left a scope open, as a pool does for a tenant.
        await this.finishScopes();
        await this.dispose(consumers.take(service.node));
      }
      await this.stop(service, deadline);
    });
  }

  private finishScopes(): Promise<void> {
    return Promise.race([this.attempt('Draining', this.deadline, this.scopes.finish()), this.scopeDeadline.fired]);
  }

  private dispose(nodes: readonly GraphNode[]): Promise<void> {
    const { deadline, singletons } = this;
    const disposal = this.lastDisposal.then(() => singletons.dispose(nodes, { signal: deadline.signal }));
    this.lastDisposal = this.attempt('Disposing', deadline, disposal);
    return this.lastDisposal;
  }

  private stop(service: Service, alarm: Alarm): Promise<void> {
    const stopping = this.roster.stop(service, alarm).then((failure) => {
      if (failure && this.hasEnded) this.host.report(failedLate(failure));
      else if (failure) this.trouble.failures.push(failure);
    });
    if (alarm === this.workDeadline && alarm.signal.aborted) this.lateStops.push(stopping);
    return Promise.race([stopping, alarm.fired]);
  }

  private attempt(step: string, alarm: Alarm, work: Promise<void>): Promise<void> {
    return work.catch((error: MortiseError) => {
      const isOverdue = alarm.explains(error);
      if (isOverdue) this.notePending(error.pending!);
      for (const each of isOverdue ? error.errors! : [error]) this.trouble.failures.push({ step, error: each });
    });
  }

  private notePending(names: readonly string[]): void {
    for (const name of names) this.trouble.pending.add(name);
  }
}
