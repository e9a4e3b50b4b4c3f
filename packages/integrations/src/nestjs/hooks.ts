import { Container } from '@mortise/core';
import { HttpAdapterHost, ModuleRef, ModulesContainer } from '@nestjs/core';
import { built, isModuleClass, type Providers, type Wrapper } from './providers.ts';

export const START_HOOKS = ['onModuleInit', 'onApplicationBootstrap'] as const;
export const STOP_HOOKS = ['onModuleDestroy', 'beforeApplicationShutdown', 'onApplicationShutdown'] as const;
type Hook = (typeof START_HOOKS | typeof STOP_HOOKS)[number];
type Hooked = Partial<Record<Hook, (signal?: string) => unknown>>;

/** What lets a provider look up others, which need not exist until the whole application does. */
const LOOKUPS: readonly unknown[] = [ModuleRef, ModulesContainer, HttpAdapterHost, Container];

/** The instances that one user keeps running, in the order to stop them. */
export type Lease = readonly Hooked[];

const byApplication = new WeakMap<ModulesContainer, Hooks>();

export function hooksIn(wrapper: Wrapper): Hook[] {
  return [...START_HOOKS, ...STOP_HOOKS].filter((hook) => typeof wrapper.instance?.[hook] === 'function');
}

/**
 * The lifecycle hooks of what passes between Nest and the container. Nest calls hooks module by module, whatever
 * depends on what, so these are taken out of its hands and called here: in the order of the graph, and once each.
 */
export class Hooks {
  private hasStarted = false;
  private readonly taken = new WeakSet<Wrapper>();
  /** How many leases each instance is in, dependencies first. */
  private readonly users = new Map<Hooked, number>();
  private readonly calls = new WeakMap<Hooked, Partial<Record<Hook, Promise<unknown>>>>();

  static of(modules: ModulesContainer): Hooks {
    if (!byApplication.has(modules)) byApplication.set(modules, new Hooks(modules));
    return byApplication.get(modules)!;
  }

  private constructor(modules: ModulesContainer) {
    const isOurs = (wrapper: Wrapper): boolean => this.taken.has(wrapper) || this.users.has(wrapper.instance);
    for (const module of modules.values()) {
      // Nest uses this only to find whose hooks to call. It takes the first for the module's own class.
      const list = module.getNonAliasProviders.bind(module);
      module.getNonAliasProviders = () =>
        list().flatMap(([token, wrapper], index) => {
          if (!isOurs(wrapper)) return [[token, wrapper]];
          return index === 0 ? [[token, {} as Wrapper]] : [];
        }) as ReturnType<typeof list>;
    }
  }

  /** Keeps Nest from calling the hooks of a provider that will be leased. */
  take(wrapper: Wrapper): void {
    this.taken.add(wrapper);
  }

  /** Takes a provider and all that it needs. */
  async lease(providers: Providers, root: Wrapper): Promise<Lease> {
    await Promise.all(startOrder(providers, root).map(built));
    const wrappers = startOrder(providers, root);
    for (const wrapper of wrappers) {
      this.take(wrapper);
      for (const instance of instancesOf(wrapper)) this.users.set(instance, (this.users.get(instance) ?? 0) + 1);
    }
    return stopOrder(wrappers).flatMap(instancesOf);
  }

  /**
   * Initialises a leased provider that the container needs during the bootstrap. After that `start` does it, and
   * waiting here could make a hook that uses the container wait for itself.
   */
  async initialiseEarly(providers: Providers, root: Wrapper): Promise<void> {
    for (const wrapper of startOrder(providers, root)) {
      if (this.hasStarted || looksUpOthers(providers, wrapper)) return;
      for (const instance of instancesOf(wrapper)) await this.call(instance, 'onModuleInit');
    }
  }

  /** Calls a hook of the start on each leased instance that has not had it. */
  async start(hook: (typeof START_HOOKS)[number]): Promise<void> {
    this.hasStarted = true;
    for (const instance of this.users.keys()) await this.call(instance, hook);
  }

  /** Shuts down what no other lease has. A failure is reported, and stops nothing. */
  async release(lease: Lease, signal: string | undefined, report: (error: unknown) => void): Promise<void> {
    for (const instance of lease) {
      const users = this.users.get(instance)! - 1;
      this.users.set(instance, users);
      if (users === 0) for (const hook of STOP_HOOKS) await this.call(instance, hook, signal).catch(report);
    }
  }

  /** Calls the hooks that Nest calls before it closes the server, in case that is waiting for one of them. */
  async stopHoldingBack(signal: string | undefined, report: (error: unknown) => void): Promise<void> {
    for (const hook of STOP_HOOKS.slice(0, -1)) {
      for (const instance of [...this.users.keys()].reverse()) await this.call(instance, hook, signal).catch(report);
    }
  }

  private call(instance: Hooked, hook: Hook, signal?: string): Promise<unknown> {
    const calls = this.calls.get(instance) ?? {};
    this.calls.set(instance, calls);
    const args = hook.endsWith('Shutdown') ? [signal] : [];
    const run = async (): Promise<unknown> => typeof instance[hook] === 'function' && instance[hook](...args);
    calls[hook] ??= run();
    return calls[hook];
  }
}

function instancesOf(wrapper: Wrapper): Hooked[] {
  const hosts = wrapper.isTransient ? wrapper.getStaticTransientInstances() : [wrapper];
  return hosts.map((host) => host?.instance as Hooked).filter((instance) => Object(instance) === instance);
}

function looksUpOthers(providers: Providers, wrapper: Wrapper): boolean {
  if (!hooksIn(wrapper).includes('onModuleInit')) return false;
  return providers.wayFrom(wrapper, ({ token }) => LOOKUPS.includes(token)) !== undefined;
}

/** Dependencies first. The class of a module follows its providers, since it often opens and closes them. */
function startOrder(providers: Providers, root: Wrapper): Wrapper[] {
  const seen = new Set<Wrapper>();
  const order: Wrapper[] = [];
  const visit = (wrapper: Wrapper, consumer?: Wrapper): void => {
    if (!seen.has(wrapper)) {
      seen.add(wrapper);
      for (const dependency of providers.dependenciesOf(wrapper)) visit(dependency, wrapper);
      if (wrapper.host !== providers.own || providers.throughContainer.has(wrapper)) order.push(wrapper);
    }
    const { host } = wrapper;
    if (!host || host === consumer?.host || host === providers.own) return;
    const type = host.providers.get(host.metatype) as Wrapper;
    // A module class that uses the container is a consumer, and stays with Nest.
    const serves = hooksIn(type).length > 0 && !providers.wayFrom(type, (each) => each.host === providers.own);
    if (serves && type.isDependencyTreeStatic()) visit(type, wrapper);
  };
  visit(root);
  return order;
}

/** The start order reversed, except that the class of a module follows its providers here too, as it does in Nest. */
function stopOrder(started: readonly Wrapper[]): Wrapper[] {
  const order = started.filter((wrapper) => !isModuleClass(wrapper)).reverse();
  for (const type of started.filter(isModuleClass)) {
    order.splice(order.findLastIndex(({ host }) => host === type.host) + 1, 0, type);
  }
  return order;
}
