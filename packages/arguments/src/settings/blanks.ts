// Number('') and Number(null) are 0, so a schema that coerces takes a setting that was left blank for a zero.

/** The keys that lead to a setting in its source. */
export type Path = readonly string[];

/** The schema's output for a source; undefined if it refuses that. */
type Parse = (source: object) => { readonly value?: unknown } | undefined;

/** The blank settings of `source` that became a zero in `output`. */
export function blanksReadAsZero(source: object, output: unknown, parse: Parse): Path[] {
  const zeros = countZeros(output);
  if (zeros === 0) return [];
  const blanks = leavesOf(source).filter(([, value]) => isBlank(value));
  return blanks
    .map(([path]) => path)
    .filter((path) => {
      if (isZero(path.reduce((inner, key) => Object(inner)[key], output))) return true;
      // The schema may rename it, so see whether a zero goes when the setting is filled in.
      const filled = parse(changed(source, path, '1'));
      return filled !== undefined && countZeros(filled.value) < zeros;
    });
}

/** A copy of `source` that lacks the settings at `paths`. */
export function without(source: object, paths: readonly Path[]): object {
  return paths.reduce((rest, path) => changed(rest, path, undefined), source);
}

function changed(source: object, [key, ...inner]: Path, value: string | undefined): object {
  const copy = Object.assign(Array.isArray(source) ? [] : {}, source) as Record<string, unknown>;
  if (inner.length > 0) copy[key!] = changed(copy[key!] as object, inner, value);
  else if (value === undefined) Reflect.deleteProperty(copy, key!);
  else copy[key!] = value;
  return copy;
}

function isBlank(value: unknown): boolean {
  return value === null || (typeof value === 'string' && value.trim() === '');
}

function isZero(value: unknown): boolean {
  return value === 0 || value === 0n;
}

function countZeros(output: unknown): number {
  return leavesOf(output).filter(([, value]) => isZero(value)).length;
}

function leavesOf(value: unknown, path: Path = [], seen = new Set<unknown>()): [Path, unknown][] {
  if (typeof value !== 'object' || value === null) return [[path, value]];
  if (seen.has(value) || ArrayBuffer.isView(value)) return [];
  seen.add(value);
  return Object.entries(value).flatMap(([key, inner]) => leavesOf(inner, [...path, key], seen));
}
