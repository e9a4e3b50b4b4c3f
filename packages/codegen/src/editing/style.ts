import { ts } from 'ts-morph';
import { isIdentifierName, specifiersOf } from '../project/syntax.ts';

/** How a file is written, so that new code looks like its neighbours. */
export interface Style {
  readonly lineEnd: string;
  readonly quote: string;
  readonly semicolon: string;
  readonly indent: string;
}

export const DEFAULT_STYLE: Style = { lineEnd: '\n', quote: "'", semicolon: ';', indent: '  ' };

export function styleOf(file: ts.SourceFile, fallback = DEFAULT_STYLE): Style {
  const [specifier] = specifiersOf(file);
  const sample = specifier?.parent ?? file.statements.find(ts.isVariableStatement);
  const semicolon = sample?.getText().endsWith(';') ? ';' : '';
  return {
    lineEnd: lineEndOf(file.text) ?? fallback.lineEnd,
    quote: specifier?.getText()[0] ?? /['"]/.exec(sample?.getText() ?? '')?.[0] ?? fallback.quote,
    semicolon: sample ? semicolon : fallback.semicolon,
    indent: /^(\t| {4}| {2})(?=[^\s*])/m.exec(file.text)?.[1] ?? fallback.indent,
  };
}

/** The most common one. */
export function lineEndOf(text: string): string | undefined {
  const ends: string[] = text.match(/\r\n|\r|\n/g) ?? [];
  const countOf = (end: string): number => ends.filter((each) => each === end).length;
  return [...new Set(ends)].sort((a, b) => countOf(b) - countOf(a))[0];
}

export function quoted(text: string, { quote }: Style): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return quote === '"' ? `"${escaped}"` : `'${escaped.replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}

export function propertyKey(name: string, style: Style): string {
  return isIdentifierName(name) ? name : quoted(name, style);
}

export function propertyAccess(object: string, name: string, style: Style): string {
  return isIdentifierName(name) ? `${object}.${name}` : `${object}[${quoted(name, style)}]`;
}

/** Where the line that has `position` begins. */
export function lineStartAt(text: string, position: number): number {
  let start = position;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start -= 1;
  return start;
}

export function indentAt(text: string, position: number): string {
  return /^[ \t]*/.exec(text.slice(lineStartAt(text, position), position))![0];
}
