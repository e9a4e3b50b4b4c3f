import type { MortiseError } from '@mortise/core';
import { singletonsOf, type GraphNode, type Host, type Singletons } from '@mortise/core/extend';
import { waitingForStart } from '../graph/consumers.ts';
import { Order } from '../graph/order.ts';
import { Alarm, Deadline } from './deadline.ts';
import { calledOff, failedLate, type Trouble } from '../messages.ts';
import type { Timeouts } from '../options.ts';
import type { Roster } from './roster.ts';
import type { Service } from '../graph/services.ts';

/** A singleton to create, or a service to start. */
interface Step {
  readonly node: GraphNode;
  readonly service?: Service;
}

/** One start of an application. It creates the singletons and starts the services, each after what it can reach. */
export class Startup {
  readonly trouble: Trouble = { failures: [], pending: new Set() };
  /** Resolves when everything has started, or the start has been called off. */
  readonly decided: Promise<void>;
  /** Resolves when nothing is starting any more, or it has been given up. */
  readonly ended: Promise<void>;
  /** The first failure to verify, or to create a singleton. */
  creationError: MortiseError | undefined = undefined;

  /** Fires when the start is called off. Nothing more begins, but what has begun is waited for. */
  private readonly cancellation = new Alarm();
  /** Fires when what has begun is no longer waited for. */
  private readonly deadline: Deadline;
  private readonly singletons: Singletons;
  private readonly creations = new Map<GraphNode, Promise<void>>();
  private hasEnded = false;

  constructor(
    private readonly host: Host,
    private readonly roster: () => Roster,
    timeouts: Timeouts,
  ) {
    this.singletons = singletonsOf(host);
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
    const waiting = await this.createIndependent();
    if (!this.isCalledOff) await Promise.race([this.startServices(waiting), this.deadline.fired]);
    // At the deadline the creations reject, and say what was pending.
    await Promise.all(this.creations.values());
    this.hasEnded = true;
    this.deadline.cancel();
  }

  /** Verifies, and creates the singletons that wait for no service. Gives the others. */
  private async createIndependent(): Promise<ReadonlySet<GraphNode>> {
    try {
      const singletons = this.singletons.planned().filter((node) => !this.roster().uncreated.has(node));
      const waiting = waitingForStart(singletons, this.roster().all);
      await this.create(singletons.filter((node) => !waiting.has(node)));
      return waiting;
    } catch (error) {
      this.failToCreate(error as MortiseError);
      return new Set();
    }
  }

  private create(nodes: readonly GraphNode[]): Promise<void> {
    const creation = this.singletons.create(nodes, { signal: this.deadline.signal });
    return creation.catch((error: MortiseError) => this.failToCreate(error));
  }

  private async startServices(waiting: ReadonlySet<GraphNode>): Promise<void> {
    const roster = this.roster();
    // The pending hooks are noted at once, before they hear of the deadline and give up.
    this.deadline.signal.addEventListener('abort', () => this.notePending(roster.describePending()));
    const steps: Step[] = [
      ...roster.others.map((service) => ({ node: service.node, service })),
      ...Array.from(waiting, (node) => ({ node })),
    ];
    await new Order(steps).run('after', async ({ node, service }) => {
      if (waiting.has(node)) await this.createOnce(node);
      if (service) await this.start(service);
    });
    await new Order(roster.ingress).run('after', (service) => this.start(service));
  }

  private async createOnce(node: GraphNode): Promise<void> {
    if (this.isCalledOff) return;
    if (!this.creations.has(node)) this.creations.set(node, this.create([node]));
    await this.creations.get(node);
  }

  private async start(service: Service): Promise<void> {
    if (this.isCalledOff) return;
    const roster = this.roster();
    const failure = await roster.start(service, this.cancellation);
    if (!this.hasEnded) return failure && this.fail(failure.step, failure.error);
    // The start was given up and the shutdown has not waited for this service, so it is stopped here.
    const late = failure ?? (await roster.stop(service, new Alarm()));
    if (late) this.host.report(failedLate(late));
  }

  private failToCreate(error: MortiseError): void {
    this.creationError ??= error;
    if (this.deadline.explains(error)) this.notePending(error.pending!);
    else this.fail('Creating the singletons', error);
  }

  private notePending(names: readonly string[]): void {
    for (const name of names) this.trouble.pending.add(name);
  }

  private fail(step: string, error: unknown): void {
    this.trouble.failures.push({ step, error });
    this.callOff(calledOff('failure'));
  }
}
