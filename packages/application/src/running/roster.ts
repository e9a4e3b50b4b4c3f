import { runStep, type Context, type GraphNode, type Host } from '@mortise/core/extend';
import { Owners } from '../children/owners.ts';
import { checkOwnerStarts } from '../children/unstarted.ts';
import type { Alarm } from './deadline.ts';
import { HealthCheck, type ServiceHealth, type HealthStatus } from '../health.ts';
import type { Failure } from '../messages.ts';
import type { Timeouts } from '../options.ts';
import { servicesOf, type Managed, type Service } from '../graph/services.ts';

/** The services of one application. It calls their hooks, and knows how far each has come. */
export class Roster {
  readonly all: readonly Service[];
  readonly ingress: readonly Service[];
  readonly others: readonly Service[];
  /** A rehearsal neither creates these singletons, nor calls the hooks of these services. */
  uncreated: ReadonlySet<GraphNode> = new Set();
  skipped: ReadonlySet<Service> = new Set();
  /** A service that is missing has not had its turn to start. */
  private readonly statuses = new Map<Service, HealthStatus>();
  private readonly checks = new Map<Service, HealthCheck>();
  private readonly context: Context;
  /** What a child container shares is its owner's to start and stop. */
  private readonly owners: Owners;

  constructor(
    private readonly host: Host,
    managed: readonly Managed[],
  ) {
    this.owners = new Owners(host);
    this.context = host.context();
    this.all = servicesOf(managed);
    this.ingress = this.all.filter(({ hooks }) => hooks.ingress);
    this.others = this.all.filter(({ hooks }) => !hooks.ingress);
  }

  /** Names the services whose `start` or `stop` is running, and what those are known to wait for. */
  describePending(): string[] {
    return this.all.flatMap((service) => {
      const status = this.statuses.get(service);
      if (status === 'stopping') return [service.name, ...(service.hooks.pending?.(this.instanceOf(service)) ?? [])];
      return status === 'starting' ? [service.name] : [];
    });
  }

  statusOf(service: Service): HealthStatus {
    const status = this.statuses.get(service) ?? 'starting';
    const owner = status === 'up' ? this.owners.of(service) : undefined;
    return owner ? owner.state.lifecycle.statusOf(owner.service) : status;
  }

  async start(service: Service, alarm: Alarm): Promise<Failure | undefined> {
    if (this.skipped.has(service)) return;
    this.statuses.set(service, 'starting');
    try {
      if (this.owners.of(service)) checkOwnerStarts(this.host, service);
      else await this.call('start', service, alarm);
      this.statuses.set(service, 'up');
    } catch (error) {
      this.statuses.set(service, 'stopped');
      if (!alarm.explains(error)) return { step: `Starting ${service.name}`, error };
    }
  }

  /** Whether `stop` would call the service's hook. */
  needsStop(service: Service): boolean {
    if (this.skipped.has(service)) return false;
    const status = this.statuses.get(service);
    // Without a `start`, it is the constructor or factory that opens things.
    const isOpen = status === 'up' || (!status && !service.hooks.start && this.context.peek(service.node));
    return Boolean(isOpen && service.hooks.stop && !this.owners.of(service));
  }

  /** Does nothing unless the service has something to stop. */
  async stop(service: Service, alarm: Alarm): Promise<Failure | undefined> {
    const status = this.statuses.get(service);
    if (status === 'starting' || status === 'stopping' || status === 'stopped') return;
    try {
      if (!this.needsStop(service)) return;
      this.statuses.set(service, 'stopping');
      await this.call('stop', service, alarm);
    } catch (error) {
      if (!alarm.explains(error)) return { step: `Stopping ${service.name}`, error };
    } finally {
      this.statuses.set(service, 'stopped');
    }
  }

  async healthOf(service: Service, timeouts: Timeouts): Promise<ServiceHealth> {
    const { health } = service.hooks;
    const status = this.statusOf(service);
    if (status !== 'up' || !health) return { status };
    const check = this.checks.get(service) ?? new HealthCheck((signal) => health(this.instanceOf(service), signal));
    this.checks.set(service, check);
    return check.ask(timeouts);
  }

  private call(action: 'start' | 'stop', service: Service, alarm: Alarm): Promise<unknown> | undefined {
    const { name, node, hooks } = service;
    const work = (): unknown => hooks[action]!(this.instanceOf(service), alarm.branch());
    return hooks[action] && runStep(this.host, { action, subject: name, node }, work);
  }

  private instanceOf({ node }: Service): unknown {
    return this.context.peek(node)!.value;
  }
}
