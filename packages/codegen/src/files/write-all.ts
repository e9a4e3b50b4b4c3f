import { messageOf } from '@mortise/core/extend';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { cannotRun } from './errors.ts';
import { bytesOf, type TextFile } from './text-file.ts';

/** Writes every file, or none. It writes in place, so that links, owners and modes stay as they are. */
export function writeAll(files: ReadonlyMap<string, TextFile>): void {
  const encoded = Array.from(files, ([path, file]) => ({ path, bytes: bytesOf(path, file) }));
  const undoSteps: (() => void)[] = [];
  for (const { path, bytes } of encoded) {
    try {
      write(path, bytes, undoSteps);
    } catch (error) {
      for (const undo of undoSteps.reverse()) undo();
      throw cannotRun(`${path} cannot be written: ${messageOf(error)}`, 'No file was changed. Make it writable.');
    }
  }
}

function write(path: string, bytes: Buffer, undoSteps: (() => void)[]): void {
  if (existsSync(path)) {
    const original = readFileSync(path);
    undoSteps.push(() => restore(path, original));
  } else {
    const firstNewFolder = mkdirSync(dirname(path), { recursive: true });
    undoSteps.push(() => rmSync(firstNewFolder ?? path, { recursive: true, force: true }));
  }
  writeFileSync(path, bytes);
}

/** The file that could not be written may be untouched, and would refuse again. */
function restore(path: string, original: Buffer): void {
  if (!readFileSync(path).equals(original)) writeFileSync(path, original);
}
