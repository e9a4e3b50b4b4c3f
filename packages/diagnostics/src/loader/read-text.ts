import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';

function markedEncoding([first, second]: Buffer): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
}

/** Reads a file as `tsc` does: as UTF-8, unless a byte-order mark says UTF-16. */
export function readText(file: string): string {
  const bytes = readFileSync(file);
  const marked = markedEncoding(bytes);
  if (marked === undefined && bytes.subarray(0, 2).includes(0))
    throw new Error(`${file} looks like UTF-16 without a byte-order mark, or is no text. Save it as UTF-8.`);
  return new TextDecoder(marked).decode(bytes);
}

export function isUtf16(file: string): boolean {
  const bytes = readFileSync(file);
  return markedEncoding(bytes) !== undefined || bytes.subarray(0, 2).includes(0);
}

/** Whether a file is in some code page, which nothing in it names. Node and `tsc` garble such a file without a word. */
export function isGarbled(file: string): boolean {
  const bytes = readFileSync(file);
  return markedEncoding(bytes) === undefined && !isUtf8(bytes);
}
