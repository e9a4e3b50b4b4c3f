import type { Key } from '@mortise/core';
import { hostOf, type GraphNode, type Host } from '@mortise/core/extend';
import { Scope } from '@nestjs/common';
import { setImmediate } from 'node:timers/promises';
import { Closing } from '../request/closing.ts';
import { PATIENCE } from '../request/deadline.ts';
import type { Connections } from '../request/node/connections.ts';
import { OpenRequests } from '../request/open-requests.ts';
import { checkConsumers, checkSource } from './checks.ts';
import { checkDurable } from './durable.ts';
import type { Exposed } from './exposed.ts';
import { registerSource, type Source } from './from-nest.ts';
import { Hooks, type Lease } from './hooks.ts';
import { overrideCannotReach, takenWhenLocked } from './messages.ts';
import type { NestContainerOptions } from './options.ts';
import { built, type Providers, type Wrapper } from './providers.ts';
import { showToScans } from './scanned.ts';

interface Taken {
  /** Known a turn after the bootstrap began, unless it is missing or a test's `useMocker` makes it up. */
  provider(): Wrapper | undefined;
  instance(): Promise<unknown>;
}

interface Shutdown {
  readonly closing: Closing;
  /** The name of the process's signal, for Nest's hooks. */
  readonly signal: string | undefined;
  /** Ends the holding back of hooks. */
  readonly timer: ReturnType<typeof setTimeout> | undefined;
}

/** Joins the life of one container to that of one Nest application. */
export class Bridge {
  private readonly hooks: Hooks;
  private host!: Host;
  private drainTimeout: number | undefined;
  /** What the container gets from Nest. */
  private readonly taken = new Map<Key<unknown>, Taken>();
  /** What Nest gets from the container. */
  private readonly given = new Map<Key<unknown>, Wrapper>();
  /** What is kept running for each of those keys. */
  private readonly leases = new Map<Key<unknown>, Promise<Lease>>();
  /** For each key of `taken`, the exposed services that its provider depends on. */
  private readonly reached = new Map<Key<unknown>, GraphNode[]>();
  private joining: Promise<void> | undefined;
  /** The keys of `taken` that the container has got, and not yet disposed. */
  private readonly inUse = new Set<Key<unknown>>();
  private shutdown: Shutdown | undefined;
  private readonly report = (error: unknown): void => this.host.report(error);

  constructor(private readonly providers: Providers) {
    this.hooks = Hooks.of(providers.modules);
    // Nest starts the farthest module first and stops it last. Every consumer is then on the inside.
    providers.own.distance = Infinity;
  }

  /** Registers what comes from Nest, and verifies the container and the graph that runs through both. */
  join(options: NestContainerOptions, sources: readonly Source[], services: readonly Exposed[]): Promise<void> {
    const host = hostOf(options.container);
    this.host = host;
    const wrapperOf = (token: unknown): Wrapper => this.providers.own.providers.get(token as symbol) as Wrapper;
    this.drainTimeout = options.drainTimeout;
    if (host.locked && sources.length > 0) throw takenWhenLocked();
    for (const { key, courier } of sources) {
      const wrapper = wrapperOf(courier.provide);
      this.take(key, {
        provider: () => wrapper.getCtorMetadata()?.[0],
        instance: () => built(wrapper).then(() => wrapper.instance[0]),
      });
    }
    for (const { key, provider } of services) {
      const wrapper = wrapperOf(provider.provide);
      if (wrapper.metatype !== provider.useFactory) this.override(key, wrapper);
      else this.given.set(key, wrapper);
      host.require(key);
    }
    options.container.verify();
    this.joining = this.link();
    return this.joining;
  }

  async initialise(): Promise<void> {
    checkConsumers(this.providers, this.report);
    for (const [key, wrapper] of this.given) showToScans(key, this.host.nodeOf(key), wrapper, this.report);
    await this.lease([...this.sources(), ...this.given]);
    await this.hooks.start('onModuleInit');
    await this.host.container.start();
  }

  async bootstrap(): Promise<void> {
    // This is checked only now, because a module may apply the strategy for durable providers as it is initialised.
    const exposed = new Map(Array.from(this.given, ([key, wrapper]) => [wrapper, this.host.nodeOf(key)]));
    checkDurable(this.providers, exposed, this.report);
    await this.hooks.start('onApplicationBootstrap');
  }

  /** Starts the clock. Nest closes the server next. */
  beginShutdown(connections: Connections | undefined, signal: string | undefined): void {
    const closing = new Closing(this.host, OpenRequests.of(this.host), connections, this.drainTimeout);
    const holdBackNoLonger = (): unknown => this.hooks.stopHoldingBack(signal, this.report);
    const timer = this.drainTimeout === undefined ? setTimeout(holdBackNoLonger, PATIENCE).unref() : undefined;
    this.shutdown = { closing, signal, timer };
  }

  /** The server has closed. Ends the open scopes, and then each singleton before what it depends on. */
  async shutDown(signal: string | undefined): Promise<void> {
    if (!this.shutdown) this.beginShutdown(undefined, signal);
    const { closing, timer } = this.shutdown!;
    clearTimeout(timer);
    // An application drains and disposes in its own order. Other ingress may still be opening scopes.
    const isOurs = !closing.isPartOfStop;
    const drain = (deadline: AbortSignal): Promise<void> => this.host.drain({ signal: deadline }).catch(this.report);
    await closing.finish(isOurs ? drain : undefined);
    // An application may be closed without having been initialised.
    await this.lease(this.given);
    for (const key of this.given.keys()) await this.release(key);
    try {
      if (isOurs) await this.host.container.dispose();
    } finally {
      // The container releases the others as it disposes them.
      for (const key of [...this.leases.keys()].reverse()) if (isOurs || !this.inUse.has(key)) await this.release(key);
    }
  }

  private take(key: Key<unknown>, taken: Taken, replace = false): void {
    const create = async (): Promise<unknown> => {
      await this.joining;
      const instance = await taken.instance();
      const provider = taken.provider();
      if (!provider) return instance;
      await this.lease([[key, provider]]);
      await this.hooks.initialiseEarly(this.providers, provider);
      this.inUse.add(key);
      return instance;
    };
    const dispose = async (): Promise<void> => {
      this.inUse.delete(key);
      // Whoever disposes the container early does not shut Nest's providers down with it.
      if (this.shutdown) await this.release(key);
    };
    registerSource(this.host.container, key, create, { replace, dispose }, () => this.reached.get(key) ?? []);
    this.taken.set(key, taken);
  }

  /** A test has replaced an exposed service, so the container takes Nest's, or says that it cannot. */
  private override(key: Key<unknown>, wrapper: Wrapper): void {
    const { graph, extraRoots } = hostOf(this.host.container.clone()).inspect(key);
    const node = extraRoots[0]!;
    const isSingleton = (wrapper.scope ?? Scope.DEFAULT) === Scope.DEFAULT;
    const isReplaceable = node.undecorated.kind !== 'scope-value' && node.undecorated.registration?.service === key;
    if (!this.host.locked && isSingleton && isReplaceable) {
      return this.take(
        key,
        { provider: () => wrapper, instance: () => built(wrapper).then(() => wrapper.instance) },
        true,
      );
    }
    const consumers = graph.dependentsOf(node).map(({ name }) => name);
    if (consumers.length > 0) throw overrideCannotReach(key, consumers);
  }

  private async link(): Promise<void> {
    if (this.taken.size > 0) await setImmediate();
    const wrappers = new Map<GraphNode, Wrapper>();
    for (const [key, wrapper] of this.given) if (!wrapper.isTransient) wrappers.set(this.host.nodeOf(key), wrapper);
    const sources = this.sources();
    for (const [key, wrapper] of sources) wrappers.set(this.host.nodeOf(key).undecorated, wrapper);
    for (const [key, wrapper] of this.given) {
      const below = new Set([this.host.nodeOf(key)]);
      for (const node of below) for (const dependency of node.dependencies) below.add(dependency);
      const needed = [...below].flatMap((node) => wrappers.get(node) ?? []).filter((each) => each !== wrapper);
      this.providers.throughContainer.set(wrapper, needed);
      this.hooks.take(wrapper);
    }
    for (const [key, wrapper] of sources) checkSource(this.providers, key, wrapper);
    for (const [key, wrapper] of sources) this.reached.set(key, this.exposedBelow(wrapper));
  }

  private exposedBelow(start: Wrapper): GraphNode[] {
    const below = new Set([start]);
    for (const wrapper of below) for (const next of this.providers.dependenciesOf(wrapper)) below.add(next);
    return [...this.given].flatMap(([key, wrapper]) => (below.has(wrapper) ? [this.host.nodeOf(key)] : []));
  }

  private sources(): (readonly [Key<unknown>, Wrapper])[] {
    return [...this.taken].flatMap(([key, { provider }]) => (provider() ? [[key, provider()!] as const] : []));
  }

  private async lease(entries: Iterable<readonly [Key<unknown>, Wrapper]>): Promise<void> {
    for (const [key, wrapper] of entries) {
      if (!wrapper.isDependencyTreeStatic()) continue;
      if (!this.leases.has(key)) this.leases.set(key, this.hooks.lease(this.providers, wrapper));
      await this.leases.get(key);
    }
  }

  private async release(key: Key<unknown>): Promise<void> {
    const lease = this.leases.get(key);
    this.leases.set(key, Promise.resolve([]));
    await this.hooks.release((await lease) ?? [], this.shutdown!.signal, this.report);
  }
}
