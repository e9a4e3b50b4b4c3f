// Whoever reads a .env file, such as `node --env-file` or a shell, passes on some of what editors leave in it.

/** A byte-order mark, which counts as white space, or a line of spaces. */
const STRAY_START = /^\s/;

/** Read as UTF-8, its byte-order mark becomes two replacement characters, and every other byte is zero. */
export function isFromUtf16(source: object): boolean {
  return Object.keys(source).some((key) => key.startsWith('\uFFFD\uFFFD') || key.includes('\0'));
}

/** The keys whose text had bytes that are not UTF-8, as in a file that was saved in a legacy code page. */
export function garbledKeys(source: object): string[] {
  return Object.entries(source).flatMap(([key, value]) =>
    typeof value === 'string' && value.includes('\uFFFD') ? key : [],
  );
}

/** The key whose value has swallowed the line of `name`. Readers do not take a lone carriage return for a line end. */
export function swallowerOf(name: string, source: object): string | undefined {
  const hasLine = (value: string): boolean =>
    value
      .split(`${name}=`)
      .slice(0, -1)
      .some((before) => !before.endsWith(' '));
  return Object.entries(source).find(([, value]) => typeof value === 'string' && hasLine(value))?.[0];
}

/** The source as a clean file would have given it. A source that is clean already stays the same object. */
export function cleaned(source: object): object {
  const entries = Object.entries(source);
  if (!entries.some(([key, value]) => STRAY_START.test(key) || hasLineEnd(value))) return source;
  return Object.fromEntries(
    entries.flatMap(([key, value]) => {
      const name = cleanKey(key);
      // As with a clean file, the real environment and later lines win.
      if (name === undefined || (name !== key && Object.hasOwn(source, name))) return [];
      return [[name, hasLineEnd(value) ? value.slice(0, -1) : value]];
    }),
  );
}

function hasLineEnd(value: unknown): value is string {
  return typeof value === 'string' && value.endsWith('\r');
}

/** A stray start hides comments, blank lines and `export` from the reader, so those end up in the next key too. */
function cleanKey(key: string): string | undefined {
  if (!STRAY_START.test(key)) return key;
  const line = key.split('\n').at(-1)!.trim();
  return line.startsWith('#') ? undefined : line.replace(/^export\s+/, '');
}
