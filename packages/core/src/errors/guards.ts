import { FULL } from './edition.ts';
import { joinNames, unknownOption, wrongArgument } from './messages.ts';
import { misused, type MortiseError } from './mortise-error.ts';

/** What an argument or option must be: the words for it, and the test. */
export type Rule = readonly [expected: string, test: (value: unknown) => boolean];

export type Rules = Readonly<Record<string, Rule>>;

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

export function arrayOf(expected: string, [, test]: Rule): Rule {
  return [expected, (list) => Array.isArray(list) && Array.from(list).every((item) => test(item))];
}

/**
 * Accepts an array whose items all meet `rule`. `expected` is the words for it.
 *
 * @param expected - What a message says was expected, such as "an array of keys".
 * @param rule - The rule for each item.
 */
export function listOf(expected: string, rule: Rule): Rule {
  checkArgument('listOf', 'the description', expected, aName);
  checkArgument('listOf', 'the rule', rule, aRule);
  return arrayOf(expected, rule);
}

export function orUndefined([expected, test]: Rule): Rule {
  return [FULL ? `${expected}, or undefined` : expected, (value) => value === undefined || test(value)];
}

const someStrings: Rule = /* @__PURE__ */ arrayOf('an array of strings', aString);

export function choiceOf(...choices: readonly unknown[]): Rule {
  const words = choices.map((choice) => (typeof choice === 'string' ? `'${choice}'` : choice)).join(' or ');
  return [words, (value) => choices.includes(value)];
}

/**
 * Accepts one of the given strings.
 *
 * @param choices - Every string that is allowed.
 */
export function oneOf(...choices: readonly string[]): Rule {
  checkArgument('oneOf', 'the first choice', choices[0], aString);
  checkArgument('oneOf', 'the choices', choices, someStrings);
  return choiceOf(...choices);
}

/**
 * Makes an `invalid-registration` error, the code for every bad argument.
 *
 * @param summary - What is wrong, in a sentence.
 * @param fix - What the user should change.
 * @param hints - Likely causes, a sentence each.
 */
export function invalid(summary: string, fix: string, hints?: readonly string[]): MortiseError {
  checkArgument('invalid', 'the summary', summary, aString);
  checkArgument('invalid', 'the fix', fix, aString);
  return misused({ summary, fix, hints });
}

/**
 * Throws `invalid-registration`, naming the function `verb` and its argument `what`, unless `value` meets `rule`.
 *
 * @param verb - The name of the calling function, for error messages.
 * @param what - What the message calls the argument, such as "the key".
 * @param value - What the user has passed.
 * @param rule - The words for what is expected, and the test of it.
 */
export function checkArgument(verb: string, what: string, value: unknown, rule: Rule): void {
  if (typeof rule?.[1] !== 'function') checkArgument('checkArgument', 'the rule', rule, aRule);
  if (!rule[1](value)) throw wrongArgument(verb, what, value, rule[0]);
}

/**
 * Checks an optional options object: each option must be known to `rules`, and meet its rule unless undefined.
 *
 * @param verb - The name of the calling function, for error messages.
 * @param options - What the user has passed, which may be undefined.
 * @param rules - A rule for each option, by its name.
 */
export function checkOptions(verb: string, options: unknown, rules: Readonly<Record<string, Rule>>): void {
  if (typeof rules !== 'object' || rules === null) checkArgument('checkOptions', 'the rules', rules, anObject);
  if (options === undefined) return;
  if (!anObject[1](options)) checkArgument(verb, 'the options', options, anObject);
  for (const name in options as object) {
    const value = (options as Record<string, unknown>)[name];
    if (!Object.hasOwn(rules, name)) throw unknownOption(verb, name, rules);
    const rule = rules[name]!;
    if (value !== undefined && !rule?.[1]?.(value)) checkArgument(verb, `the option "${name}"`, value, rule);
  }
}

/** Makes methods check their arguments first. Each entry of `table` names a method's parameters, in order. */
export function checkMethods<T extends object>(target: T, prefix: string, table: { [M in keyof T]?: Rules }): void {
  for (const name in table) {
    const method = target[name] as (...args: unknown[]) => unknown;
    const parameters = Object.entries<Rule>(table[name]!);
    target[name] = function (this: T, ...args: unknown[]) {
      parameters.forEach(([what, [expected, test]], index) => {
        if (!test(args[index])) throw wrongArgument(prefix + name, `the ${what}`, args[index], expected);
      });
      return method.apply(this, args);
    } as T[typeof name];
  }
}

/**
 * Joins names into "A, B and C", and counts what does not fit on a line.
 *
 * @param names - The names, in the order in which to show them.
 */
export function listNames(names: readonly string[]): string {
  checkArgument('listNames', 'the names', names, someStrings);
  return joinNames(names);
}
