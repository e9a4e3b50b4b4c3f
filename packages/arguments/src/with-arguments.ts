import { useClass, value, type Constructor, type Dependency, type Provider } from '@mortise/core';
import { isClass, isInjectable } from '@mortise/core/extend';
import { SlotList, type Declared, type Fitting, type Holes, type Slots } from './argument.ts';

/** For each hole, a value or a dependency that yields one. */
export type Bound<H> = { readonly [N in keyof H]: H[N] | Dependency<H[N]> };

/**
 * Fills the holes at registration, with values or with dependencies such as a setting. A class counts as a value.
 *
 * @param type - The class to build. Its `static inject` has the holes.
 * @param values - A value or a dependency for each hole, by its name.
 */
export function withArguments<C extends Declared>(
  type: C & Fitting<C, C['inject']>,
  values: Bound<Holes<C['inject'], ConstructorParameters<C>>>,
): Provider<InstanceType<C>>;
/**
 * The same, for a class that does not declare its own list.
 *
 * @param type - The class to build.
 * @param inject - What to inject for each parameter of the constructor, with `argument(name)` for each hole.
 * @param values - A value or a dependency for each hole, by its name.
 *
 * @example
 * container.register(Mailer, withArguments(Mailer, [argument('host'), Logger], { host: Smtp.at('host') }));
 */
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
