import { useClass, value, type Constructor, type Dependency, type Provider } from '@mortise/core';
import { isClass, isInjectable } from '@mortise/core/extend';
import { SlotList, type Declared, type Fitting, type Holes } from './argument.ts';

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
): Provider<InstanceType<C>> {
  const slots: SlotList = new SlotList('withArguments', type);
  const given: unknown = values;
  slots.check(given);
  const inject = slots.filledWith((name) => {
    const bound = given[name];
    return isInjectable(bound) && !isClass(bound) ? bound : value(bound);
  });
  return useClass(type as Constructor<InstanceType<C>>, inject);
}
