import { MortiseError } from './mortise-error.ts';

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

/** Accepts an array. */
export const anArray: Rule = ['an array', Array.isArray];

export const aString: Rule = ['a string', (value) => typeof value === 'string'];
export const aRule: Rule = [
  'a rule such as aFunction',
  (rule) => Array.isArray(rule) && typeof rule[0] === 'string' && typeof rule[1] === 'function',
];

/** Accepts an array whose items all meet `rule`. `expected` is the words for it. */
export function listOf(expected: string, rule: Rule): Rule {
  checkArgument('listOf', 'the description', expected, aName);
  checkArgument('listOf', 'the rule', rule, aRule);
  return [expected, (list) => Array.isArray(list) && Array.from(list).every((item) => rule[1](item))];
}

export function orUndefined([expected, test]: Rule): Rule {
  return [`${expected}, or undefined`, (value) => value === undefined || test(value)];
}

export const someStrings: Rule = /* @__PURE__ */ listOf('an array of strings', aString);

/** Accepts one of the given strings. */
export function oneOf(...choices: readonly string[]): Rule {
  checkArgument('oneOf', 'the first choice', choices[0], aString);
  checkArgument('oneOf', 'the choices', choices, someStrings);
  return [choices.map((choice) => `'${choice}'`).join(' or '), (value) => choices.includes(value as string)];
}

/** Names the kind of a value and never its content, which may be a secret. */
export function describeValue(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'function') return value.name ? `the function ${String(value.name)}` : 'a function';
  const kind = String(brandOf(value) ?? typeof value);
  return `${kind === 'object' ? 'an' : 'a'} ${kind}`;
}

function brandOf(value: unknown): unknown {
  return (value as Record<symbol, unknown> | null | undefined)?.[Symbol.for('mortise.kind')];
}

/** Makes an `invalid-registration` error, the code for every bad argument. */
export function invalid(summary: string, fix: string, hints?: readonly string[]): MortiseError {
  checkArgument('invalid', 'the summary', summary, aString);
  checkArgument('invalid', 'the fix', fix, aString);
  return new MortiseError('invalid-registration', summary, { fix, hints });
}

export const CIRCULAR_IMPORT_HINT = 'A circular import is the likely cause: its module had not finished loading.';

/** Throws `invalid-registration`, naming the function `verb` and its argument `what`, unless `value` meets `rule`. */
export function checkArgument(verb: string, what: string, value: unknown, rule: Rule): void {
  if (typeof rule?.[1] !== 'function') checkArgument('checkArgument', 'the rule', rule, aRule);
  if (rule[1](value)) return;
  const summary = `${verb}: ${what} must be ${rule[0]}, but got ${describeValue(value)}.`;
  throw invalid(summary, `Pass ${rule[0]}.`, likelyCauses(value, rule));
}

function likelyCauses(value: unknown, rule: Rule): string[] {
  if (value === undefined) return ['If you did pass it, a circular import is the likely cause.'];
  if (typeof value === 'function' && rule === anObject) return ['If that function makes the object, call it.'];
  if (brandOf(value) !== 'family') return [];
  const { name } = value as { name: string };
  return [`Name one member, ${name}.of(SomeClass), or every member in a template: (M) => ...${name}.of(M)...`];
}

/** Checks an optional options object: each option must be known to `rules`, and meet its rule unless undefined. */
export function checkOptions(verb: string, options: unknown, rules: Readonly<Record<string, Rule>>): void {
  if (typeof rules !== 'object' || rules === null) checkArgument('checkOptions', 'the rules', rules, anObject);
  if (options === undefined) return;
  checkArgument(verb, 'the options', options, anObject);
  for (const name in options as object) {
    const value = (options as Record<string, unknown>)[name];
    if (!Object.hasOwn(rules, name)) {
      throw invalid(`${verb}: unknown option "${name}".`, `The options are ${Object.keys(rules).join(', ')}.`);
    }
    const rule = rules[name]!;
    if (value !== undefined && !rule?.[1]?.(value)) checkArgument(verb, `the option "${name}"`, value, rule);
  }
}

/** Joins names into "A, B and C", and counts what does not fit on a line. */
export function listNames(names: readonly string[]): string {
  checkArgument('listNames', 'the names', names, someStrings);
  const shown = names.length > 10 ? [...names.slice(0, 9), `${names.length - 9} more`] : names;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}
