import type MagicString from 'magic-string';
import { lineStartAt } from './style.ts';

const BLANKS_AND_LINE_END = /[ \t]*(\r\n|\r|\n)?/y;

/** Removes some code and the blanks after it. If it had its lines to itself, they go too. */
export function removeCode(text: MagicString, start: number, end: number): void {
  const { original } = text;
  BLANKS_AND_LINE_END.lastIndex = end;
  const [after, lineEnd = ''] = BLANKS_AND_LINE_END.exec(original)!;
  const lineStart = lineStartAt(original, start);
  const before = original.slice(lineStart, start);
  if (lineEnd === '') text.remove(start, end + after.length);
  else if (before.trim() === '') text.remove(lineStart, end + after.length);
  else text.remove(lineStart + before.trimEnd().length, end + after.length - lineEnd.length);
}
