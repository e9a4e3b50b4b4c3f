import { ASYNC_DISPOSE, runStep, trackScopes, type GraphNode, type Host } from '@mortise/core/extend';
import type { Application } from '../application.ts';
import { summarise, type Health, type HealthStatus } from '../health.ts';
import { startFailed, stopFailed, type Trouble } from '../messages.ts';
import { timeoutsFrom, type Timeouts } from '../options.ts';
import { Roster } from './roster.ts';
import type { Managed, Service } from '../graph/services.ts';
import { Shutdown } from './shutdown.ts';
import { Startup } from './startup.ts';

/** Takes an application through its life, once. */
export class Lifecycle {
  /** The side that users see. */
  readonly application = {
    health: () => this.health(),
    stop: (error?: unknown) => {
      // As a listener, `stop` is given the name of a signal or an event.
      if (isError(error)) this.onFailure?.(error);
      return this.stop();
    },
    [ASYNC_DISPOSE]: () => this.stop(),
  } as Application;
  /** Told when `stop` is first called. */
  onStop: ((stopped: Promise<void>) => void) | undefined = undefined;

  /** Told of each error that `stop` is given. */
  onFailure: ((error: unknown) => void) | undefined = undefined;

  private phase: HealthStatus = 'starting';
  private timeouts = timeoutsFrom('Application', undefined);
  private knownRoster: Roster | undefined = undefined;
  private startup: Startup | undefined = undefined;
  private shutdown: Promise<Trouble> | undefined = undefined;
  private stopped: Promise<void> | undefined = undefined;

  constructor(
    private readonly host: Host,
    /** Empty until the container has locked. */
    private readonly managed: () => readonly Managed[],
  ) {}

  get hasBegun(): boolean {
    return this.startup !== undefined || this.shutdown !== undefined;
  }

  get services(): readonly Service[] {
    return this.roster.all;
  }

  /** How far one of its services has come, for a child container that shares it. */
  statusOf(service: Service): HealthStatus {
    if (this.host.container.disposed) return 'stopped';
    return this.roster.statusOf(service);
  }

  /** For a rehearsal, once the container has locked and before the start. */
  leaveOut(uncreated: ReadonlySet<GraphNode>, skipped: ReadonlySet<Service>): void {
    this.roster.uncreated = uncreated;
    this.roster.skipped = skipped;
  }

  /** Ends the start as its deadline would. */
  giveUpStart(reason: unknown): void {
    this.startup?.giveUp(reason);
  }

  start(timeouts: Timeouts): Promise<void> {
    return runStep(this.host, { action: 'start', subject: 'application' }, () => this.startUp(timeouts));
  }

  private async startUp(timeouts: Timeouts): Promise<void> {
    this.timeouts = timeouts;
    trackScopes(this.host);
    const startup = this.outsideScopes(() => new Startup(this.host, () => this.roster, timeouts));
    this.startup = startup;
    await startup.decided;
    if (!startup.isCalledOff && !this.shutdown) {
      this.phase = 'up';
      return;
    }

    const cleanUp = await this.shutDown(0);
    // The container's own error says the most, such as every fault that verification found.
    const { creationError, trouble } = startup;
    const isOnlyFailure = trouble.failures.length === 1 && trouble.failures[0]!.error === creationError;
    if (creationError && isOnlyFailure && isClean(cleanUp)) throw creationError;
    throw startFailed(trouble, cleanUp);
  }

  stop(unreadyFor = this.timeouts.unreadyFor): Promise<void> {
    if (this.stopped) return this.stopped;
    this.stopped = runStep(this.host, { action: 'stop', subject: 'application' }, async () => {
      const trouble = await this.shutDown(unreadyFor);
      if (!isClean(trouble)) throw stopFailed(trouble);
    });
    this.onStop?.(this.stopped);
    return this.stopped;
  }

  private shutDown(unreadyFor: number): Promise<Trouble> {
    if (this.shutdown) return this.shutdown;
    const servesOn = this.phase === 'up' && unreadyFor > 0;
    this.phase = 'stopping';
    this.shutdown = this.outsideScopes(async () => {
      // It always waits a turn. By then the start has locked the container, and a hook that calls `stop` finds `shutdown` set.
      await (servesOn && new Promise((resolve) => setTimeout(resolve, unreadyFor)));
      const trouble = await new Shutdown(this.host, this.roster, this.timeouts).run(this.startup);
      this.phase = 'stopped';
      return trouble;
    });
    return this.shutdown;
  }

  private async health(): Promise<Health> {
    const { roster, timeouts } = this;
    // Somebody may have disposed the container without stopping the application.
    const isGone = this.host.container.disposed;
    const phase = isGone && !this.shutdown ? 'stopped' : this.phase;
    // While stopping, a check could meet a service that is half closed.
    const isEnding = isGone || this.shutdown !== undefined;
    const answers = await Promise.all(
      roster.all.map(
        async (service) => [service, isEnding ? { status: phase } : await roster.healthOf(service, timeouts)] as const,
      ),
    );
    return summarise(this.shutdown ? this.phase : phase, answers);
  }

  private get roster(): Roster {
    return (this.knownRoster ??= new Roster(this.host, this.managed()));
  }

  /** A server that a hook starts must not keep the caller's scope as its ambient one. */
  private outsideScopes<R>(action: () => R): R {
    return this.host.runInScope(undefined, action);
  }
}

function isError(value: unknown): boolean {
  return typeof (value as Partial<Error> | null | undefined)?.message === 'string';
}

function isClean({ failures, reason }: Trouble): boolean {
  return failures.length === 0 && reason === undefined;
}
