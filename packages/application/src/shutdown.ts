import type { MortiseError } from '@mortise/core';
import type { Host } from '@mortise/core/extend';
import { Deadline } from './deadline.ts';
import { calledOff, failedLate, type Trouble } from './messages.ts';
import type { Timeouts } from './options.ts';
import type { Order } from './order.ts';
import type { Roster } from './roster.ts';
import type { Startup } from './startup.ts';

/** The end of an application. Past the deadline the remaining steps still run in order, but none is waited for. */
export class Shutdown {
  private readonly trouble: Trouble = { failures: [], pending: new Set() };
  private readonly deadline: Deadline;
  private hasEnded = false;

  constructor(
    private readonly host: Host,
    private readonly roster: Roster,
    timeouts: Timeouts,
  ) {
    this.deadline = new Deadline('stopTimeout', timeouts);
  }

  /** It never rejects. */
  async run(startup: Startup | undefined): Promise<Trouble> {
    const { host, roster, trouble } = this;
    const { signal } = this.deadline;
    signal.addEventListener('abort', () => {
      trouble.reason = signal.reason;
      this.notePending([...roster.namesOf('starting'), ...roster.namesOf('stopping')]);
      startup?.giveUp(signal.reason);
    });
    startup?.callOff(calledOff('stop'));
    await startup?.ended;

    if (startup?.creationError && !host.container.disposed) {
      // Other factories may still be running. The container waits for them before it turns to its attachments.
      host.attach({ dispose: () => this.stop(roster.ingress).then(() => this.stop(roster.others)), disposeSync() {} });
    } else {
      await this.stop(roster.ingress);
      await this.attempt('Draining', host.drain({ signal }));
      await this.stop(roster.others);
    }
    await this.attempt('Disposing', host.container.dispose({ signal, drain: true }));
    this.deadline.cancel();
    this.hasEnded = true;
    return trouble;
  }

  private stop(group: Order): Promise<void> {
    return group.run('before', (service) => {
      const stopping = this.roster.stop(service, this.deadline).then((failure) => {
        if (failure && this.hasEnded) this.host.report(failedLate(failure));
        else if (failure) this.trouble.failures.push(failure);
      });
      return Promise.race([stopping, this.deadline.fired]);
    });
  }

  private attempt(step: string, work: Promise<void>): Promise<void> {
    return work.catch((error: MortiseError) => {
      const isOverdue = this.deadline.explains(error);
      if (isOverdue) this.notePending(error.pending!);
      for (const each of isOverdue ? error.errors! : [error]) this.trouble.failures.push({ step, error: each });
    });
  }

  private notePending(names: readonly string[]): void {
    for (const name of names) this.trouble.pending.add(name);
  }
}
