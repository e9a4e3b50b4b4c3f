import type { AnyFamily, Container, Injectable, Key } from '@mortise/core';
import {
  aFunction,
  aName,
  anArray,
  anObject,
  aService,
  checkArgument,
  checkOptions,
  isFamily,
  isInjectable,
  memberOf,
  type Origin,
  type Rule,
} from '@mortise/core/extend';

/** What a module needs and offers. */
export interface ModuleOptions {
  /** The modules to install before it. */
  readonly imports?: readonly Module[] | undefined;
  /** What it expects the application to provide: keys, families, or a collection as `all(key)`. */
  readonly requires?: readonly (Injectable | AnyFamily)[] | undefined;
  /** The keys and families that the whole container may use. Whatever else it registers is private. */
  readonly exports?: readonly (Key<unknown> | AnyFamily)[] | undefined;
}

/** A named part of an application's wiring. It holds no state, so any number of containers can install it. */
export interface Module {
  readonly name: string;
  readonly imports: readonly Module[];
  readonly requires: readonly (Injectable | AnyFamily)[];
  readonly exports: readonly (Key<unknown> | AnyFamily)[];
}

/** A registered symbol, so that the ESM and CommonJS builds take each other's modules. */
export const BODY = Symbol.for('mortise.module');

/** A module from the inside. It is the origin of its own registrations. */
export interface DefinedModule extends Module, Origin {
  readonly imports: readonly DefinedModule[];
  readonly [BODY]: (container: Container) => unknown;
}

export const aModule: Rule = ['what defineModule returned', (value) => BODY in Object(value)];
const aRequirement: Rule = ['a key, a family or all(key)', (value) => isInjectable(value) || isFamily(value)];

/**
 * Makes a module. `body` runs once for each container that installs it, and may use every verb.
 *
 * @param name - What messages and pictures call the module.
 * @param options - The modules that it `imports`, the keys that it `requires`, and those that it `exports`.
 * @param body - Makes the module's registrations in the container that it is given.
 *
 * @example
 * const Billing = defineModule('Billing', { requires: [Clock], exports: [Invoices] }, (container) => {
 *   container.register(Invoices).register(TaxTable);
 * });
 */
export function defineModule(name: string, options: ModuleOptions, body: (container: Container) => void): Module {
  checkArgument('defineModule', 'the name', name, aName);
  const call = `defineModule(${name})`;
  checkArgument(call, 'the options', options, anObject);
  checkOptions(call, options, { imports: anArray, requires: anArray, exports: anArray });
  checkArgument(call, 'the body', body, aFunction);

  function listed<T>(option: string, list: readonly T[] = [], rule: Rule): readonly T[] {
    for (const [index, entry] of list.entries()) checkArgument(call, `${option}[${index}]`, entry, rule);
    return Object.freeze([...list]);
  }
  const exported = new Set<unknown>(options.exports);
  const module: DefinedModule = {
    name,
    imports: listed('imports', options.imports, aModule) as readonly DefinedModule[],
    requires: listed('requires', options.requires, aRequirement),
    exports: listed('exports', options.exports, aService),
    hides: (service) => !exported.has(service) && !exported.has(memberOf(service)?.family),
    [BODY]: body,
  };
  return Object.freeze(module);
}
