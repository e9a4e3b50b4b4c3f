import { ASYNC_DISPOSE, type Host } from '@mortise/core/extend';
import type { Application } from './application.ts';
import { summarise, type Health, type HealthStatus } from './health.ts';
import { startFailed, stopFailed, type Trouble } from './messages.ts';
import { timeoutsFrom, type Timeouts } from './options.ts';
import { Roster } from './roster.ts';
import type { Managed, Service } from './services.ts';
import { Shutdown } from './shutdown.ts';
import { Startup } from './startup.ts';

/** Takes an application through its life, once. */
export class Lifecycle {
  /** The side that users see. */
  readonly application = {
    health: () => this.health(),
    stop: () => this.stop(),
    [ASYNC_DISPOSE]: () => this.stop(),
  } as Application;
  /** Told when `stop` is first called. */
  onStop: ((stopped: Promise<void>) => void) | undefined = undefined;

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
    return (this.startup ?? this.shutdown) !== undefined;
  }

  get services(): readonly Service[] {
    return this.roster.all;
  }

  /** How far one of its services has come, for a child container that shares it. */
  statusOf(service: Service): HealthStatus {
    if (this.host.container.disposed) return 'stopped';
    return this.roster.statusOf(service);
  }

  async start(timeouts: Timeouts): Promise<void> {
    this.timeouts = timeouts;
    const startup = (this.startup = this.outsideScopes(() => new Startup(this.host, () => this.roster, timeouts)));
    await startup.decided;
    if (!startup.isCalledOff && !this.shutdown) return void (this.phase = 'up');

    const cleanUp = await this.shutDown();
    // The container's own error says the most, such as every fault that verification found.
    if (startup.creationError && startup.trouble.failures.length > 0 && isClean(cleanUp)) throw startup.creationError;
    throw startFailed(startup.trouble, cleanUp);
  }

  private stop(): Promise<void> {
    if (this.stopped) return this.stopped;
    this.stopped = this.shutDown().then((trouble) => {
      if (!isClean(trouble)) throw stopFailed(trouble);
    });
    this.onStop?.(this.stopped);
    return this.stopped;
  }

  private shutDown(): Promise<Trouble> {
    if (this.shutdown) return this.shutdown;
    this.phase = 'stopping';
    // In a later turn, when the start has locked the container, and a hook that calls `stop` finds this promise.
    const run = (): Promise<Trouble> => new Shutdown(this.host, this.roster, this.timeouts).run(this.startup);
    return (this.shutdown = this.outsideScopes(() => Promise.resolve().then(run)).finally(
      () => (this.phase = 'stopped'),
    ));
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
        async (service) =>
          [service.name, isEnding ? { status: phase } : await roster.healthOf(service, timeouts)] as const,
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

function isClean({ failures, reason }: Trouble): boolean {
  return failures.length === 0 && reason === undefined;
}
