import type { Constructor, Key } from '@mortise/core';
import {
  checkArgument,
  createRegistration,
  describeSource,
  invalid,
  isClass,
  isFamily,
  isKey,
  nameOf,
  withParts,
} from '@mortise/core/extend';
import { COLLECTS, rootOf, type Element, type Service } from '../elements.ts';

/** A class in a module that provides the service looked for. */
export interface Discovered {
  readonly type: Constructor;
  readonly keys: readonly Key<unknown>[];
  /** A decorator depends on a key that it provides; a composite, on that key's collection. */
  readonly role: 'plain' | 'decorator' | 'composite';
}

export function discover(verb: string, service: Service, modules: readonly object[]): Discovered[] {
  checkArgument(verb, 'the modules', modules, ['an array', Array.isArray]);
  const exported = Array.from(modules).flatMap((module): unknown[] => {
    checkArgument(verb, 'a module', module, ["a module's exports (await the import)", isModule]);
    return Object.values(module);
  });
  return [...new Set(exported)].filter(isClass).flatMap((type) => {
    const keys = providedBy(verb, type).filter((key) => key === service || rootOf(key) === service);
    if (keys.length === 0) return [];
    const needs = withParts(describeSource(verb, type).dependencies);
    const decorates = needs.some((need) => keys.includes(need as Key<unknown>));
    const composes = needs.some((need) => keys.includes((need as { [COLLECTS]?: Key<unknown> })[COLLECTS]!));
    return { type: type as Constructor, keys, role: decorates ? 'decorator' : composes ? 'composite' : 'plain' };
  });
}

export function discoverElements(
  verb: string,
  service: Service,
  modules: readonly object[],
  options: unknown,
): Element[] {
  return discover(verb, service, modules)
    .filter(({ role }) => role === 'plain')
    .map(({ type, keys }) => ({ registration: createRegistration(verb, keys[0], type, options), serves: keys }));
}

function isModule(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !(value instanceof Promise);
}

function providedBy(verb: string, type: object): Key<unknown>[] {
  if (!('provides' in type)) return [];
  const { provides } = type;
  if (!Array.isArray(provides) || !Array.from(provides).every((key) => isKey(key) || isFamily(key))) {
    throw invalid(
      `${verb}: "static provides" of ${nameOf(type)} is not a list of keys.`,
      'Write static provides = [SomeKey, SomeFamily.of(SomeClass)].',
      ['If an entry is undefined, a circular import is the likely cause.'],
    );
  }
  return [...new Set(provides.filter(isKey))];
}
