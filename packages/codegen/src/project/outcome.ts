import { relative } from 'node:path';
import type { ts } from 'ts-morph';

/** Something that a command has to say about one place in the source. */
export interface Remark {
  /** `error` needs a change by hand, `left` stays with the old container, and `note` is worth a look. */
  readonly kind: 'error' | 'left' | 'note';
  /** Relative to the working folder. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** What a command did. */
export interface CodegenResult {
  /** False if there is an error among the remarks, or a checked file is out of date. */
  readonly ok: boolean;
  /** The files that it wrote, or would have written, relative to the working folder. */
  readonly changed: readonly string[];
  readonly remarks: readonly Remark[];
  /** All of that in words, as the `mortise` command prints it. */
  readonly report: string;
}

/** A remark whose position is still a node. */
export interface NodeRemark {
  readonly kind: Remark['kind'];
  readonly node: ts.Node;
  readonly message: string;
}

export function shortPath(cwd: string, path: string): string {
  return relative(cwd, path).replaceAll('\\', '/');
}

export function placeOf(cwd: string, node: ts.Node): Pick<Remark, 'file' | 'line' | 'column'> {
  const source = node.getSourceFile();
  const { line, character } = source.getLineAndCharacterOfPosition(node.getStart());
  return { file: shortPath(cwd, source.fileName), line: line + 1, column: character + 1 };
}

/** In the order of the source, and each once. */
export function inOrder(remarks: readonly Remark[]): Remark[] {
  const unique = new Map(remarks.map((remark) => [describeRemark(remark), remark]));
  return [...unique.values()].sort((a, b) => compareText(a.file, b.file) || a.line - b.line || a.column - b.column);
}

export function describeRemark({ kind, file, line, column, message }: Remark): string {
  return `${kind} at ${file}:${line}:${column}\n  ${message.replaceAll('\n', '\n  ')}`;
}

/** Unlike `localeCompare`, it gives the same order on every machine. */
export function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}
