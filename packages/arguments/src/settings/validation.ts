import { describeValue, listNames, MortiseError, type Rule } from '@mortise/core/extend';
import { blanksReadAsZero, without } from './blanks.ts';
import { cleaned, garbledKeys, isFromUtf16 } from './env-files.ts';
import { describeIssue, showKey, type Issue } from './issues.ts';

/** The part of the Standard Schema interface that is used here. */
interface Standard {
  readonly vendor: string;
  validate(value: unknown): Result | PromiseLike<Result>;
}
interface Result {
  readonly value?: unknown;
  readonly issues?: readonly Issue[] | null | undefined;
}

function standardOf(schema: unknown): Standard | undefined {
  return (schema as { '~standard'?: Standard } | null | undefined)?.['~standard'];
}

export const aSchema: Rule = ['a Standard Schema', (value) => typeof standardOf(value)?.validate === 'function'];

/** A validator's own messages and exceptions can quote a secret, so none is passed on, not even as a cause. */
export function validate(name: string, schema: unknown, given: unknown): unknown {
  const refuse = (reason: string, fix: string, hints: string[] = []): MortiseError => {
    const gap = reason.startsWith('\n') ? '' : ' ';
    const summary = `The settings ${name} are invalid:${gap}${reason}`;
    return new MortiseError('invalid-settings', summary, { path: [name], hints, fix });
  };

  if (typeof given !== 'object' || given === null) {
    throw refuse(`their source is ${describeValue(given)}.`, 'Pass an object, such as process.env.');
  }
  if (given instanceof Promise) throw refuse('their source is a promise.', 'Await it first.');
  if (isFromUtf16(given)) throw refuse('they were read from a file in UTF-16.', 'Save the file as UTF-8.');
  const source = cleaned(given);
  const standard = standardOf(schema);
  if (standard === undefined) return source;

  const result = runWithoutFalseZeros(standard, source);
  if (typeof result === 'string') {
    const fix =
      'Use a synchronous schema that reports issues. Run it on its own to see an exception, which may hold a secret.';
    throw refuse(`their schema ${result}.`, fix, lastRead(standard, source));
  }
  if (!result.issues) {
    const garbled = garbledKeys(source).filter((key) => isDeclared(key, standard, source));
    if (garbled.length === 0) return result.value;
    throw refuse(
      `the text of ${listNames(garbled.map((key) => showKey(key)))} is not UTF-8.`,
      'Save the file as UTF-8.',
    );
  }
  const lines = new Set(Array.from(result.issues).flatMap((issue) => describeIssue(issue, standard.vendor, source)));
  const list = [...lines].map((line) => `\n  - ${line}`).join('') || 'their schema gave no reason.';
  throw refuse(list, 'Correct these keys. Values are never shown, because they may be secrets.');
}

/** A blank that the schema would read as 0 counts as not set, so the schema gives its default or refuses it. */
function runWithoutFalseZeros(standard: Standard, source: object): Result | string {
  const result = run(standard, source);
  if (!isSuccess(result)) return result;
  const blanks = blanksReadAsZero(source, result.value, (other) => [run(standard, other)].find(isSuccess));
  return blanks.length === 0 ? result : run(standard, without(source, blanks));
}

function isSuccess(result: Result | string): result is Result & { readonly issues?: undefined } {
  return typeof result !== 'string' && !result.issues;
}

/** The result, or what the schema did instead of giving one. */
function run(standard: Standard, source: object): Result | string {
  try {
    const result = standard.validate(source);
    if (!('then' in result)) return result;
    result.then(undefined, () => undefined);
    // zod answers an exception with a promise.
    return 'is asynchronous, or threw';
  } catch {
    return 'threw';
  }
}

/** The environment has many variables that are none of the schema's business. For those it accepts anything. */
function isDeclared(key: string, standard: Standard, source: object): boolean {
  const result = run(standard, { ...source, [key]: Symbol() });
  return typeof result === 'string' || Boolean(result.issues);
}

/** An exception names no setting, but a schema stops at the one that makes it throw. */
function lastRead(standard: Standard, source: object): string[] {
  // A list, since the minifier of webpack 5.114 can lose a `let` that only `get` assigns.
  const read: string[] = [];
  const get = (target: object, key: string | symbol): unknown => {
    if (typeof key === 'string' && Object.hasOwn(target, key)) read.push(key);
    return Reflect.get(target, key);
  };
  run(standard, new Proxy(source, { get }));
  const last = read.at(-1);
  return last === undefined ? [] : [`The last setting that it read was ${showKey(last)}.`];
}
