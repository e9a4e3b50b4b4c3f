import type { MortiseError } from '@mortise/core';
import type { Host } from '@mortise/core/extend';
import { Alarm, Deadline } from './deadline.ts';
import { calledOff, failedLate, type Trouble } from './messages.ts';
import type { Timeouts } from './options.ts';
import type { Roster } from './roster.ts';
import type { Service } from './services.ts';

/** One start of an application: the singletons are created, then the services start. */
export class Startup {
  readonly trouble: Trouble = { failures: [], pending: new Set() };
  /** Resolves when everything has started, or the start has been called off. */
  readonly decided: Promise<void>;
  /** Resolves when nothing is starting any more, or it has been given up. */
  readonly ended: Promise<void>;
  /** What `container.start` rejected with. */
  creationError: MortiseError | undefined = undefined;

  /** Fires when the start is called off. Nothing more begins, but what has begun is waited for. */
  private readonly cancellation = new Alarm();
  /** Fires when even that is no longer waited for. */
  private readonly deadline: Deadline;
  private hasEnded = false;

  constructor(
    private readonly host: Host,
    private readonly roster: () => Roster,
    timeouts: Timeouts,
  ) {
    this.deadline = new Deadline('startTimeout', timeouts);
    this.deadline.signal.addEventListener('abort', () => this.callOff(this.deadline.signal.reason));
    this.ended = this.run();
    this.decided = Promise.race([this.ended, this.cancellation.fired]);
  }

  get isCalledOff(): boolean {
    return this.cancellation.signal.aborted;
  }

  callOff(reason: unknown): void {
    this.trouble.reason ??= reason;
    if (!this.hasEnded) this.cancellation.fire(reason);
  }

  giveUp(reason: unknown): void {
    if (!this.hasEnded) this.deadline.fire(reason);
  }

  private async run(): Promise<void> {
    // Constructors may use the application, which must know of this start by then.
    await Promise.resolve();
    await this.createSingletons();
    if (!this.isCalledOff) await Promise.race([this.startServices(), this.deadline.fired]);
    this.hasEnded = true;
    this.deadline.cancel();
  }

  private async createSingletons(): Promise<void> {
    try {
      await this.host.container.start({ signal: this.deadline.signal });
    } catch (thrown) {
      const error = (this.creationError = thrown as MortiseError);
      if (!this.deadline.explains(error)) this.fail('Creating the singletons', error);
      else for (const name of error.pending!) this.trouble.pending.add(name);
    }
  }

  private async startServices(): Promise<void> {
    const roster = this.roster();
    // Before the hooks hear of it, and give up.
    this.deadline.signal.addEventListener('abort', () => {
      for (const name of roster.namesOf('starting')) this.trouble.pending.add(name);
    });
    for (const group of [roster.others, roster.ingress]) await group.run('after', (each) => this.start(each));
  }

  private async start(service: Service): Promise<void> {
    if (this.isCalledOff) return;
    const roster = this.roster();
    const failure = await roster.start(service, this.cancellation);
    if (!this.hasEnded) return failure && this.fail(failure.step, failure.error);
    // It was given up, and the shutdown has not waited for it.
    const late = failure ?? (await roster.stop(service, new Alarm()));
    if (late) this.host.report(failedLate(late));
  }

  private fail(step: string, error: unknown): void {
    this.trouble.failures.push({ step, error });
    this.callOff(calledOff('failure'));
  }
}
