import { useClass, value, type Constructor, type Dependency, type Provider } from '@mortise/core';
import { isClass, isInjectable } from '@mortise/core/extend';
import { SlotList, type Declared, type Fitting, type Holes, type Slots } from './argument.ts';

/** For each hole, a value or a dependency that yields one. */
export type Bound<H> = { readonly [N in keyof H]: H[N] | Dependency<H[N]> };

/**
 * Fills the holes at registration, with values or with dependencies such as a setting. A class counts as a value.
 *
 * @example
 * container.register(Mailer, withArguments(Mailer, { host: Smtp.at('host'), port: 587 }));
 */
export function withArguments<C extends Declared>(
  type: C & Fitting<C, C['inject']>,
  values: Bound<Holes<C['inject'], ConstructorParameters<C>>>,
): Provider<InstanceType<C>>;
/** The same, for a class that does not declare its own list. */
export function withArguments<C extends Constructor, const D extends Slots>(
  type: C,
  inject: D & Fitting<C, D>,
  values: Bound<Holes<D, ConstructorParameters<C>>>,
): Provider<InstanceType<C>>;
export function withArguments(type: Constructor, listOrValues: unknown, valuesAfterList?: unknown): Provider<unknown> {
  const list = valuesAfterList === undefined ? undefined : (listOrValues as Slots);
  const given = list === undefined ? listOrValues : valuesAfterList;
  const slots: SlotList = new SlotList('withArguments', type, list);
  slots.check(given);
  const inject = slots.filledWith((name) => {
    const bound = given[name];
    return isInjectable(bound) && !isClass(bound) ? bound : value(bound);
  });
  return useClass(type, inject);
}
