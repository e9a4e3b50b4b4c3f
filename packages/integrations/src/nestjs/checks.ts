import type { Key } from '@mortise/core';
import { nameOf } from '@mortise/core/extend';
import { ApplicationConfig } from '@nestjs/core';
import { wouldHang } from './from-nest.ts';
import { hooksIn } from './hooks.ts';
import { cycleThroughNest, hooksLost, NEVER_PER_REQUEST, neverBuilt } from './messages.ts';
import { takenPerRequest, takenThenable, takenTransient } from './messages.ts';
import { isModuleClass, type Providers, type Wrapper } from './providers.ts';
import { hasMarkedMethod } from './scanned.ts';

/** Request-scoped gateways came with version 12, as did this method. */
const HAS_SCOPED_GATEWAYS = 'getGlobalPreRequestHooks' in ApplicationConfig.prototype;

/** What messages call these providers. */
export function namesOf(wrappers: readonly Wrapper[]): string[] {
  return wrappers.map(({ name, token, metatype, inject }) => {
    if (metatype && !inject) return metatype.name;
    return typeof token === 'symbol' ? token.description! : String(name);
  });
}

/** Throws unless a Nest provider can be a singleton of the container, and will arrive. */
export function checkSource(providers: Providers, key: Key<unknown>, wrapper: Wrapper): void {
  if (!wrapper.isDependencyTreeStatic()) throw takenPerRequest(key);
  if (wrapper.isTransient) throw takenTransient(key);
  if (!wrapper.metatype && wouldHang(wrapper.instance)) throw takenThenable(key);
  // Nest sees to the cycles that are all its own.
  const exposed = providers.wayFrom(wrapper, (each) => isOnCycle(providers, each, wrapper));
  if (!exposed) return;
  const back = providers.wayFrom(exposed.at(-1)!, (each) => each === wrapper)!;
  throw cycleThroughNest([nameOf(key), ...namesOf([...exposed, ...back.slice(0, -1)]), nameOf(key)]);
}

function isOnCycle(providers: Providers, wrapper: Wrapper, source: Wrapper): boolean {
  return providers.throughContainer.has(wrapper) && providers.wayFrom(wrapper, (each) => each === source) !== undefined;
}

/**
 * A service that needs a scope makes its Nest consumers request-scoped. Throws for one that Nest would then leave
 * unbuilt, and reports one that only loses its hooks.
 */
export function checkConsumers(providers: Providers, report: (error: unknown) => void): void {
  const needsScope = (wrapper: Wrapper): boolean => wrapper.host === providers.own && !wrapper.isDependencyTreeStatic();
  const next = (wrapper: Wrapper): Wrapper[] => [
    ...providers.dependenciesOf(wrapper),
    ...(wrapper.getEnhancersMetadata() ?? []),
  ];
  for (const wrapper of providers.all()) {
    if (wrapper.host === providers.own || wrapper.isAlias || wrapper.isDependencyTreeStatic()) continue;
    const way = providers.wayFrom(wrapper, needsScope, next);
    if (!way) continue;
    const path = namesOf([wrapper, ...way]);
    const role = roleOf(wrapper);
    if (role) throw neverBuilt(path, NEVER_PER_REQUEST[role]);
    if (hooksIn(wrapper).length > 0) report(hooksLost(path, hooksIn(wrapper)));
  }
}

function roleOf(wrapper: Wrapper): keyof typeof NEVER_PER_REQUEST | undefined {
  const has = (key: string, target: unknown): boolean =>
    typeof target === 'function' && Reflect.hasMetadata(key, target);
  if (isModuleClass(wrapper)) return 'module';
  if (wrapper.subtype && wrapper.host?.providers.get(wrapper.token) === wrapper) return 'enhancer';
  if (!HAS_SCOPED_GATEWAYS && has('websockets:is_gateway', wrapper.metatype)) return 'gateway';
  return hasMarkedMethod(wrapper.metatype, 'SCHEDULER_TYPE') ? 'job' : undefined;
}
