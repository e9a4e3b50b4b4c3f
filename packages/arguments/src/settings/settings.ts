import { useValue, type Container, type Dependency, type Token } from '@mortise/core';
import {
  aBoolean,
  aName,
  checkArgument,
  checkOptions,
  defineDependency,
  defineToken,
  hostOf,
  type Rule,
} from '@mortise/core/extend';
import { aSchema, validate } from './validation.ts';

/** Any Standard Schema: zod, valibot, arktype, ... */
export interface SettingsSchema<T> {
  readonly '~standard': { readonly types?: { readonly output: T } | undefined };
}

/** Typed configuration. Depend on all of it, or on one setting with `at`. */
export interface Settings<T> extends Token<T> {
  /** @param key - The name of the one setting to inject. */
  at<K extends keyof T>(key: K): Dependency<T[K]>;
}

const SCHEMA = Symbol.for('mortise.settings');

const someSettings: Rule = ['what settings(...) returned', (value) => SCHEMA in Object(value)];
const aPropertyKey: Rule = ['the name of a setting', (key) => ['string', 'number', 'symbol'].includes(typeof key)];

/**
 * Declares named settings.
 *
 * @param name - What messages call these settings.
 * @param schema - Validates and converts the source. Without it, the source is taken as it is.
 * @returns A token for all the settings, whose `at` picks one.
 *
 * @example
 * const Smtp = settings('Smtp', z.object({ host: z.string(), port: z.coerce.number() }));
 */
export function settings<T>(name: string, schema?: SettingsSchema<T>): Settings<T> {
  checkArgument('settings', 'the name', name, aName);
  if (schema !== undefined) checkArgument('settings', 'the schema', schema, aSchema);
  const whole = defineToken<T>(name, `Call registerSettings(container, ${name}, process.env), or with another source.`);
  const singles = new Map<keyof T, Dependency<unknown>>();

  function at<K extends keyof T>(key: K): Dependency<T[K]> {
    checkArgument(`${name}.at`, 'the key', key, aPropertyKey);
    if (!singles.has(key)) singles.set(key, single(whole, key));
    return singles.get(key) as Dependency<T[K]>;
  }
  return Object.assign(whole, { at, [SCHEMA]: schema });
}

function single<T>(whole: Token<T>, key: keyof T): Dependency<unknown> {
  const label = `${whole.name}.${String(key)}`;
  const create = ([values]: unknown[]): unknown => (values as T)[key];
  return defineDependency({
    name: label,
    plan: (planner) =>
      planner.node({ kind: 'setting', label, dependencies: [planner.plan(whole)], owned: false, create }),
  });
}

/**
 * Validates `source`, such as `process.env`, at once and registers the result. Throws `invalid-settings`.
 *
 * @param container - The container to register in. It must not be locked yet.
 * @param settings - What `settings(...)` returned.
 * @param source - The raw values, which the schema is given.
 * @param options - With `replace`, they take the place of settings that are registered already.
 */
export function registerSettings<T>(
  container: Container,
  settings: Settings<T>,
  source: unknown,
  options?: { readonly replace?: boolean | undefined },
): void {
  const verb = 'registerSettings';
  hostOf(container, verb);
  checkArgument(verb, 'the settings', settings, someSettings);
  checkOptions(verb, options, { replace: aBoolean });
  const schema = (settings as unknown as { [SCHEMA]: unknown })[SCHEMA];
  container.register(settings as Token<unknown>, useValue(validate(settings.name, schema, source)), options);
}
