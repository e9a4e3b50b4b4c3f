import type { Container } from '@mortise/core';
import { aFunction, checkArgument, hostOf, memberOf, type Host, type Registration } from '@mortise/core/extend';
import { aModule, BODY, type DefinedModule, type Module } from './define-module.ts';
import { installedModules } from './installed-modules.ts';
import {
  asynchronous,
  circleOfImports,
  failedIn,
  nestedTooDeep,
  notInstalled,
  unregisteredExports,
} from './messages.ts';
import { watchReplacements } from './replacements.ts';

const MOST_NESTED = 1000;

/** For each container, the modules that are being installed, outermost first. A body may call `install` too. */
const underWay = new WeakMap<Host, Set<DefinedModule>>();

/**
 * Installs modules and those that they import, each once. If one fails, the container stays as it was.
 *
 * @param container - The container to register in. It must not be locked yet.
 * @param modules - What `defineModule` has made.
 * @returns The same container.
 *
 * @example
 * const container = install(new Container(), Billing, Shipping);
 */
export function install(container: Container, ...modules: readonly Module[]): Container {
  const host = hostOf(container, 'install');
  for (const module of modules) checkArgument('install', 'each module', module, aModule);
  // Refuses a locked container in this function's name.
  if (host.locked) host.configure('install', installedModules);
  const trail = underWay.get(host) ?? new Set();
  underWay.set(host, trail);
  host.withOrigin({ name: 'install' }, () => {
    for (const module of modules) add(host, module as DefinedModule, trail);
  });
  return container;
}

/**
 * Changes an installed module from the inside, so that a test can replace something private.
 *
 * @param container - The container that has the module. It must not be locked yet.
 * @param module - The module whose private keys `change` may use.
 * @param change - Makes registrations as if it were the module's body.
 * @returns The same container.
 *
 * @example
 * within(forTest, Billing, (container) => container.register(TaxTable, FlatTax, { replace: true }));
 */
export function within(container: Container, module: Module, change: (container: Container) => void): Container {
  const host = hostOf(container, 'within');
  checkArgument('within', 'the module', module, aModule);
  checkArgument('within', 'the change', change, aFunction);
  const installed = host.stateOf(installedModules);
  if (!installed?.has(module as DefinedModule)) throw notInstalled(module, installed);
  watchReplacements(host, module, runIn(host, module as DefinedModule, change), 'within');
  return container;
}

function add(host: Host, module: DefinedModule, trail: Set<DefinedModule>): void {
  if (host.stateOf(installedModules)?.has(module)) return;
  if (trail.has(module)) throw circleOfImports([...trail], module);
  if (trail.size === MOST_NESTED) throw nestedTooDeep(module, MOST_NESTED);
  trail.add(module);
  try {
    for (const imported of module.imports) add(host, imported, trail);
    const registrations = runIn(host, module, module[BODY]);
    checkExports(module, registrations);
    watchReplacements(host, module, registrations, 'install');
    host.configure('install', installedModules, (modules) => void modules.add(module));
  } finally {
    trail.delete(module);
  }
}

/** The body runs outside `configure`, so that a clone shares the registrations, instead of running the body again. */
function runIn(host: Host, module: DefinedModule, body: (container: Container) => unknown): readonly Registration[] {
  return host.withOrigin(module, () => {
    let result: unknown;
    try {
      result = body(host.container);
    } catch (error) {
      throw failedIn(module, error, host.stateOf(installedModules));
    }
    if (typeof (result as Partial<Promise<unknown>> | undefined)?.then !== 'function') return;
    (result as Promise<unknown>).then(undefined, (error: unknown) => host.report(error));
    throw asynchronous(module);
  });
}

function checkExports(module: Module, registrations: readonly Registration[]): void {
  const visible = registrations.filter(({ hidden }) => !hidden);
  const services = new Set<unknown>(visible.flatMap(({ service }) => [service, memberOf(service)?.family]));
  const missing = module.exports.filter((service) => !services.has(service));
  if (missing.length > 0) throw unregisteredExports(module, missing);
}
