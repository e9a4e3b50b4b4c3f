import { swallowerOf } from './env-files.ts';
import { readingOf } from './vendors.ts';

/** An issue as the Standard Schema has it. Each validator adds fields of its own. */
export interface Issue {
  readonly path?: readonly (PropertyKey | { readonly key: unknown })[] | undefined;
  readonly [field: string]: unknown;
}

/** Where a path leads in the source. */
interface Location {
  /** The path in words. */
  readonly name: string;
  readonly value: unknown;
  /** The path goes on into something that the schema parsed, such as JSON text. */
  readonly isParsed: boolean;
}

/** A line for each setting that an issue is about. */
export function describeIssue(issue: Issue, vendor: string, source: object): string[] {
  const path = Array.from(issue.path ?? [], (segment) => (typeof segment === 'object' ? segment.key : segment));
  const { missing, unknownKeys, badKey, expected } = readingOf(vendor, issue, path);
  if (unknownKeys) return unknownKeys.map((keys) => `${locate(source, keys).name} is not a known setting`);
  if (badKey) return [`${locate(source, path.slice(0, -1)).name || 'the source'} has a key that is not valid`];

  const expectation = expected === undefined ? '' : ` (expected ${expected})`;
  if (path.length === 0) return [`the settings as a whole are not valid${expectation}`];
  const { name, value, isParsed } = locate(source, path);
  if (typeof value === 'string' && value.trim() === '') return [`${name} is empty${expectation}`];
  const isMissing = missing ?? (value === undefined && !isParsed);
  if (isMissing) return [`${name} is missing${whyMissing(path, source)}`];
  return [`${name} is not valid${expectation}`];
}

function whyMissing([key, ...inner]: readonly unknown[], source: object): string {
  const swallower = typeof key === 'string' && inner.length === 0 ? swallowerOf(key, source) : undefined;
  if (swallower === undefined) return '';
  return `, and seems to be inside ${showKey(swallower)}: if the .env file's lines end in CR alone, save it with LF`;
}

function locate(source: object, path: readonly unknown[]): Location {
  const names: string[] = [];
  let value: unknown = source;
  let isParsed = false;
  for (const key of path) {
    isParsed ||= value !== undefined && Object(value) !== value;
    value = isParsed ? undefined : entryOf(value, key);
    names.push(showKey(key, isParsed));
  }
  return { name: names.join('.'), value, isParsed };
}

function entryOf(holder: unknown, key: unknown): unknown {
  return holder instanceof Map ? holder.get(key) : Object(holder)[key as PropertyKey];
}

/** A key inside a value is part of that value, and a broken line can make a key of one. So only plain names are shown. */
export function showKey(key: unknown, isInsideValue = false): string {
  if (typeof key === 'number' || typeof key === 'symbol') return String(key);
  const plain = isInsideValue ? /^[\p{L}_-]{1,24}\d{0,2}$/u : /^[^\p{C}=]{1,80}$/u;
  return typeof key === 'string' && plain.test(key) ? key : '*';
}
