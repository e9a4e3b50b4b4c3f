import { MortiseError } from './mortise-error.ts';
import { listNames } from './problem.ts';

/** What an argument or option must be: the words for it, and the test. */
export type Rule = readonly [expected: string, test: (value: unknown) => boolean];

/** Accepts any function. */
export const aFunction: Rule = ['a function', (value) => typeof value === 'function'];
/** Accepts `true` and `false`. */
export const aBoolean: Rule = ['true or false', (value) => typeof value === 'boolean'];
/** Accepts a string that is not blank. */
export const aName: Rule = ['a non-empty string', (value) => typeof value === 'string' && value.trim() !== ''];
/** Accepts an object that is neither `null` nor an array. */
export const anObject: Rule = [
  'an object',
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
];

/** Accepts one of the given strings. */
export function oneOf(...choices: readonly string[]): Rule {
  return [choices.map((choice) => `'${choice}'`).join(' or '), (value) => choices.includes(value as string)];
}

/** Names the kind of a value and never its content, which may be a secret. */
export function describeValue(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'function') return value.name ? `the function ${String(value.name)}` : 'a function';
  const kind = (value as Record<symbol, unknown>)[Symbol.for('mortise.kind')] ?? typeof value;
  return `${kind === 'object' ? 'an' : 'a'} ${String(kind)}`;
}

/** Makes an `invalid-registration` error, the code for every bad argument. */
export function invalid(summary: string, fix: string, hints?: readonly string[]): MortiseError {
  return new MortiseError('invalid-registration', summary, { fix, hints });
}

export const CIRCULAR_IMPORT_HINT = 'A circular import is the likely cause: its module had not finished loading.';

/** Throws `invalid-registration`, naming the function `verb` and its argument `what`, unless `value` meets `rule`. */
export function checkArgument(verb: string, what: string, value: unknown, rule: Rule): void {
  if (rule[1](value)) return;
  throw invalid(
    `${verb}: ${what} must be ${rule[0]}, but got ${describeValue(value)}.`,
    `Pass ${rule[0]}.`,
    value === undefined ? ['If you did pass it, a circular import is the likely cause.'] : [],
  );
}

/** Checks an optional options object: each option must be known to `rules`, and meet its rule unless undefined. */
export function checkOptions(verb: string, options: unknown, rules: Readonly<Record<string, Rule>>): void {
  if (options === undefined) return;
  checkArgument(verb, 'the options', options, anObject);
  for (const name in options as object) {
    const value = (options as Record<string, unknown>)[name];
    if (!Object.hasOwn(rules, name)) {
      throw invalid(`${verb}: unknown option "${name}".`, `The options are ${listNames(Object.keys(rules))}.`);
    }
    const rule = rules[name]!;
    if (value !== undefined && !rule[1](value)) checkArgument(verb, `the option "${name}"`, value, rule);
  }
}
