import type { Constructor, Injectable, Key } from '@mortise/core';
import {
  aName,
  anArray,
  checkArgument,
  createRegistration,
  describeSource,
  invalid,
  isClass,
  isFamily,
  isKey,
  listNames,
  nameOf,
  withParts,
  type Origin,
  type Rule,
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
  checkArgument(verb, 'the modules', modules, anArray);
  const exported = Array.from(modules).flatMap((module): unknown[] => {
    checkArgument(verb, 'a module', module, aModule);
    return Object.values(module);
  });
  const types = [...new Set(exported)].filter(isClass);
  const found = types.flatMap((type): Discovered | [] => {
    const keys = providedBy(verb, type).filter((key) => key === service || rootOf(key) === service);
    if (keys.length === 0) return [];
    return { type: type as Constructor, keys, role: roleOf(describeSource(verb, type).dependencies, keys) };
  });
  if (found.length === 0) for (const type of types) checkNoNamesake(verb, type, service);
  return found;
}

function roleOf(dependencies: readonly Injectable[], provided: readonly Key<unknown>[]): Discovered['role'] {
  const needs = withParts(dependencies);
  if (needs.some((need) => provided.includes(need as Key<unknown>))) return 'decorator';
  const composes = needs.some((need) => provided.includes((need as { [COLLECTS]?: Key<unknown> })[COLLECTS]!));
  return composes ? 'composite' : 'plain';
}

export function discoverElements(
  verb: string,
  service: Service,
  modules: readonly object[],
  options: unknown,
  origin: Origin | undefined,
): Element[] {
  return discover(verb, service, modules)
    .filter(({ role }) => role === 'plain')
    .map(({ type, keys }) => ({
      registration: { ...createRegistration(verb, keys[0], type, options), origin },
      serves: keys,
      name: elementNameOf(verb, type),
    }));
}

/** A subclass does not inherit `elementName`: two elements cannot have one name. */
function elementNameOf(verb: string, type: object): string | undefined {
  if (!Object.hasOwn(type, 'elementName')) return undefined;
  const { elementName } = type as { elementName: string };
  checkArgument(verb, `"static elementName" of ${nameOf(type)}`, elementName, aName);
  return elementName;
}

export const aModule: Rule = [
  "a module's exports, such as { MyClass } or await import(...)",
  (value) => typeof value === 'object' && value !== null && !(value instanceof Promise),
];

/** A plug-in that bundles its own copy of the contracts would otherwise add nothing, and say nothing. */
function checkNoNamesake(verb: string, type: object, service: Service): void {
  const name = nameOf(rootOf(service));
  // Minifiers give different classes one name, so only tokens and families are compared.
  const isNamesake = (root: Service): boolean => root !== rootOf(service) && !isClass(root) && nameOf(root) === name;
  if (!providedBy(verb, type).map(rootOf).some(isNamesake)) return;
  throw invalid(
    `${verb}: ${nameOf(type)} provides a different key that is also named ${name}.`,
    'Keys match by identity. Import the same declaration, and look for two copies of its package.',
  );
}

/** Refuses a module whose classes all lack `static provides`. One that serves only other services is fine. */
export function checkProvidesSomething(verb: string, module: object): void {
  const types = Object.values(module).filter(isClass);
  if (types.length === 0 || types.some((type) => 'provides' in type)) return;
  throw invalid(
    `${verb}: no class of the module says what it provides: ${listNames(types.map(nameOf))}.`,
    'Give each element static provides = [SomeKey].',
  );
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
