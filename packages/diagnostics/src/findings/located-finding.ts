import type { Finding } from '@mortise/core';

/** A place in the source. Lines and columns count from 1. */
export interface Position {
  /** From the working folder, with forward slashes. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** A finding as the command reports it. */
export interface LocatedFinding extends Finding {
  /** The registration at fault. */
  readonly location: Position | undefined;
  readonly related: readonly (Position & { readonly name: string })[];
  /** How many faults it stands for. */
  readonly count: number;
}

export function describePosition({ file, line, column }: Position): string {
  return `${file}:${line}:${column}`;
}
