import { checkArgument, invalid, isProvider, type Rule } from '@mortise/core/extend';

export const aModule: Rule = [
  "a module's exports, such as { MyClass } or await import(...)",
  (value) => typeof value === 'object' && value !== null && !(value instanceof Promise) && !isProvider(value),
];

/** An export, and the name that it is exported under. */
export type Export = readonly [name: string, value: unknown];

const FILE_PATH = /^\.{0,2}\//;

/** What a module exports. An import of CommonJS shows some exports only inside `default`, so those count too. */
export function exportsOf(verb: string, module: object): Export[] {
  checkArgument(verb, 'a module', module, aModule);
  const own = Object.entries(module);
  if (own.some(([name]) => FILE_PATH.test(name))) {
    throw invalid(
      `${verb}: got the result of import.meta.glob where a module belongs.`,
      'Pass await importModules(import.meta.glob(...)), from @mortise/modules, as the list of modules.',
    );
  }
  const inner = own.find(([name]) => name === 'default')?.[1];
  return isPlainObject(inner) ? [...own, ...Object.entries(inner)] : own;
}

/** Goes by the length of the prototype chain, because a test runner may load files in a realm of their own. */
function isPlainObject(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
