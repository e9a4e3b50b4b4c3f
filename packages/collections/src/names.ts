import { MortiseError, nameOf } from '@mortise/core/extend';
import { fits, keysOf, type Element } from './elements.ts';

export function repeatedName(service: object, name: string, first: string, second: string): MortiseError {
  return new MortiseError(
    'duplicate-registration',
    `Two elements of ${nameOf(service)} are named "${name}": ${first} and ${second}.`,
    {
      path: [nameOf(service)],
      fix: 'Give each its own name. To start the collection afresh, call registerCollection with { replace: true }.',
    },
  );
}

/** Throws if `element` has the name of one of `others` in the same collection. */
export function checkNameIsFree(element: Element, others: readonly Element[]): void {
  const { name, registration, serves } = element;
  if (name === undefined) return;
  const covers = (a: Element, b: Element): boolean =>
    keysOf([a]).some((key) => b.serves.some((served) => fits(key, served)));
  const rival = others.find(
    (other) => other !== element && other.name === name && (covers(element, other) || covers(other, element)),
  );
  if (rival !== undefined) throw repeatedName(serves[0]!, name, describe(rival.registration), describe(registration));
}

/** Conditions may keep two elements apart, which only planning shows. */
export function alwaysApplies({ registration }: Element): boolean {
  return registration.when === undefined && registration.where === undefined;
}

function describe({ label, origin }: Element['registration']): string {
  return origin ? `${label} in ${origin.name}` : label;
}
