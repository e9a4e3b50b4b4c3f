import { withoutMarks } from './placeholders.ts';
import type { Style } from './style.ts';

const WIDTH = 120;

/** A piece of new code: plain text, or a bracketed list that is broken over lines if it is too long. */
export type Code = string | Group;

interface Group {
  readonly open: string;
  readonly items: readonly Code[];
  readonly close: string;
}

export function call(callee: string, ...items: Code[]): Code {
  return { open: `${callee}(`, items, close: ')' };
}

export function array(items: readonly Code[]): Code {
  return { open: '[', items, close: ']' };
}

export function object(items: readonly Code[]): Code {
  return items.length === 0 ? '{}' : { open: '{ ', items, close: ' }' };
}

export function between(before: string, code: Code, after = ''): Code {
  if (typeof code === 'string') return before + code + after;
  return { ...code, open: before + code.open, close: code.close + after };
}

export function onOneLine(code: Code): string {
  return typeof code === 'string' ? code : code.open + code.items.map(onOneLine).join(', ') + code.close;
}

/** The text of `code`, for a line that is indented by `indent` and has `column` characters already. */
export function laidOut(code: Code, style: Style, indent = '', column = indent.length): string {
  const line = onOneLine(code);
  if (typeof code === 'string' || code.items.length === 0) return line;
  // The user's own lines would have to be indented anew, which could change a template literal.
  const hasOwnLines = /[\r\n]/.test(line);
  if (hasOwnLines || column + withoutMarks(line).length < WIDTH) return line;
  const inner = indent + style.indent;
  const items = code.items.map((item) => `${inner}${laidOut(item, style, inner)},`);
  return [code.open.trimEnd(), ...items, indent + code.close.trimStart()].join(style.lineEnd);
}
