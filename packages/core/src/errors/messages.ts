import { FULL } from './edition.ts';
import { misused, type MortiseError } from './mortise-error.ts';
import { probe } from './probe.ts';

export const CIRCULAR_IMPORT_HINT = 'A circular import is the likely cause: its module had not finished loading.';

export const SHARED_TOKEN_HINT = 'The key for a string or a symbol is sharedToken(id).';

/** Whether `value` is what other containers take for a key. */
export function isPlainId(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'symbol';
}

const brandOf = (value: unknown): unknown => probe(value, Symbol.for('mortise.kind'));

/**
 * Names the kind of a value and never its content, which may be a secret.
 *
 * @param value - What a user has passed, of any type.
 */
export function describeValue(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'function') return value.name ? `the function ${String(value.name)}` : 'a function';
  const brand = brandOf(value);
  const kind = typeof brand === 'string' ? brand : typeof value;
  return `${kind === 'object' ? 'an' : 'a'} ${kind}`;
}

export function joinNames(names: readonly string[]): string {
  const shown = names.length > 10 ? [...names.slice(0, 9), `${names.length - 9} more`] : names;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

export function wrongArgument(verb: string, what: string, value: unknown, expected: string): MortiseError {
  if (!FULL) return misused({ summary: `${verb}: ${what} is not valid.` });
  const got =
    Array.isArray(value) && expected.startsWith('an array of') ? 'one with other items' : describeValue(value);
  return misused({
    summary: `${verb}: ${what} must be ${expected}, but got ${got}.`,
    hints: likelyCauses(value, expected),
    fix: `Pass ${expected}.`,
  });
}

function likelyCauses(value: unknown, expected: string): string[] {
  if (value === undefined) return ['If you did pass it, a circular import is the likely cause.'];
  if (typeof value === 'function' && expected === 'an object') return ['If that function makes the object, call it.'];
  if (expected.includes('token') && isPlainId(value)) return [SHARED_TOKEN_HINT];
  if (brandOf(value) !== 'family') return [];
  const { name } = value as { name: string };
  return [`Name one member, ${name}.of(SomeClass), or every member in a template: (M) => ...${name}.of(M)...`];
}

export function unknownOption(verb: string, name: string, known: object): MortiseError {
  const fix = FULL ? `The options are ${Object.keys(known).join(', ')}.` : undefined;
  return misused({ summary: `${verb}: unknown option "${name}".`, fix });
}

export function notExactlyOne(verb: string, thing: string, choices: string): MortiseError {
  return misused(FULL && { summary: `${verb}: a ${thing} needs exactly one of ${choices}.`, fix: 'Give one of them.' });
}
