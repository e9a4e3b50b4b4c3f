import type { Key } from '@mortise/core';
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
  isProvider,
  listNames,
  nameOf,
  withParts,
  type Origin,
} from '@mortise/core/extend';
import { COLLECTS, rootOf, type Element, type Service } from '../elements.ts';
import { exportsOf } from './exports.ts';
import { optionsFor } from './shared-options.ts';

/** An export that provides the service looked for. */
export interface Discovered {
  /** A class or a provider. */
  readonly source: object;
  /** Its name in messages. */
  readonly label: string;
  readonly keys: readonly Key<unknown>[];
  /**
   * A decorator depends on a key that it provides; a composite, on that key's collection. An open class provides a whole
   * family, and needs a template.
   */
  readonly role: 'plain' | 'decorator' | 'composite' | 'open';
}

/** An export that says what it provides. */
interface Marked {
  readonly source: object;
  readonly label: string;
  readonly provides: readonly Service[];
}

export function discover(verb: string, service: Service, modules: readonly object[]): Discovered[] {
  checkArgument(verb, 'the modules', modules, anArray);
  const exports = Array.from(modules).flatMap((module) => exportsOf(verb, module));
  const names = new Map(exports.map(([name, value]) => [value, name]));
  const marked = [...names].flatMap(([value, name]) => readMark(verb, name, value) ?? []);
  const found = marked.flatMap((each) => asDiscovered(verb, each, service) ?? []);
  if (found.every(({ role }) => role === 'open')) for (const each of marked) checkNoNamesake(verb, each, service);
  return found;
}

export function elementsOf(
  verb: string,
  found: readonly Discovered[],
  options: object | undefined,
  origin: Origin | undefined,
): Element[] {
  return found
    .filter(({ role }) => role === 'plain')
    .map(({ source, label, keys }) => ({
      registration: { ...createRegistration(verb, keys[0], source, optionsFor(verb, source, options)), origin },
      serves: keys,
      name: elementNameOf(verb, source, label),
    }));
}

function asDiscovered(verb: string, { source, label, provides }: Marked, service: Service): Discovered | undefined {
  const served = provides.filter((each) => each === service || rootOf(each) === service);
  if (served.length === 0) return undefined;
  if (!isSource(source)) {
    throw invalid(
      `${verb}: ${label} says that it provides ${nameOf(served[0]!)}, but is neither a class nor a provider.`,
      `Export providing([...], ${typeof source === 'function' ? 'useFactory([...], fn)' : 'useValue(value)'}) in its place.`,
    );
  }
  const keys = served.filter(isKey);
  return { source, label, keys, role: roleOf(verb, source, keys) };
}

function roleOf(verb: string, source: object, keys: readonly Key<unknown>[]): Discovered['role'] {
  if (keys.length === 0) return 'open';
  const needs = withParts(describeSource(verb, source).dependencies);
  if (needs.some((need) => keys.includes(need as Key<unknown>))) return 'decorator';
  const composes = needs.some((need) => keys.includes((need as { [COLLECTS]?: Key<unknown> })[COLLECTS]!));
  return composes ? 'composite' : 'plain';
}

function isSource(value: unknown): value is object {
  return isClass(value) || isProvider(value);
}

function isService(value: unknown): value is Service {
  return isKey(value) || isFamily(value);
}

function readMark(verb: string, name: string, value: unknown): Marked | undefined {
  if (Object(value) !== value || !('provides' in (value as object))) return undefined;
  const source = value as { readonly provides: unknown };
  const { provides } = source;
  const label = isClass(source) ? nameOf(source) : `the export "${name}"`;
  const isWellFormed = Array.isArray(provides) && Array.from(provides).every(isService);
  if (isSource(source) && !isWellFormed) {
    throw invalid(
      `${verb}: "static provides" of ${label} is not a list of keys.`,
      'Write static provides = [SomeKey, SomeFamily.of(SomeClass)].',
      ['If an entry is undefined, a circular import is the likely cause.'],
    );
  }
  // Other data, such as a manifest, may use the word for something that is no key.
  return { source, label, provides: [...new Set([provides].flat().filter(isService))] };
}

/** A subclass does not inherit `elementName`: two elements cannot have one name. */
function elementNameOf(verb: string, source: object, label: string): string | undefined {
  if (!Object.hasOwn(source, 'elementName')) return undefined;
  const { elementName } = source as { elementName: string };
  checkArgument(verb, `"static elementName" of ${label}`, elementName, aName);
  return elementName;
}

/** A plug-in that bundles its own copy of the contracts would otherwise add nothing, and say nothing. */
function checkNoNamesake(verb: string, { label, provides }: Marked, service: Service): void {
  const name = nameOf(rootOf(service));
  // Minifiers give different classes one name, so only tokens and families are compared.
  const isNamesake = (root: Service): boolean => root !== rootOf(service) && !isClass(root) && nameOf(root) === name;
  if (!provides.filter(isKey).map(rootOf).some(isNamesake)) return;
  throw invalid(
    `${verb}: ${label} provides a different key that is also named ${name}.`,
    'Keys match by identity. Import the same declaration, and look for two copies of its package.',
  );
}

/** Refuses a module whose classes and providers all lack a mark. One that serves only other services is fine. */
export function checkProvidesSomething(verb: string, module: object): void {
  const sources = exportsOf(verb, module).filter(([, value]) => isSource(value));
  if (sources.length === 0 || sources.some(([, value]) => 'provides' in (value as object))) return;
  const names = sources.map(([name, value]) => (isClass(value) ? nameOf(value) : name));
  throw invalid(
    `${verb}: no export of the module says what it provides: ${listNames([...new Set(names)])}.`,
    'Give each class static provides = [SomeKey], and wrap each provider in providing([SomeKey], ...).',
  );
}
