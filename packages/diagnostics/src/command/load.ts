import type { Container } from '@mortise/core';
import { aContainer, describeValue, listNames, messageOf, MortiseError } from '@mortise/core/extend';
import { createJiti } from 'jiti';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

/** The container that a module exports, or that its exported function returns. */
export async function loadContainer(file: string, name = 'default'): Promise<Container> {
  const path = resolve(file);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) throw new Error(`There is no file ${file}.`);

  const jiti = createJiti(path, { interopDefault: false, fsCache: false, tsconfigPaths: true });
  const exports = await attempt(`Could not load ${file}`, () => jiti.import<Record<string, unknown>>(path));
  let exported = pick(exports, name);
  if (exported === undefined) {
    const names = Object.keys(exports ?? {});
    const others =
      names.length > 0 ? `It exports ${listNames(names)}; choose with --export NAME.` : 'It exports nothing.';
    throw new Error(`${file} has no export "${name}". ${others}`);
  }
  const subject = `The export "${name}" of ${file}`;
  exported = await attempt(`${subject} failed`, () => (typeof exported === 'function' ? exported() : exported));
  if (!aContainer[1](exported)) throw new Error(`${subject} gives ${describeValue(exported)}, not a Container.`);
  return exported as Container;
}

/** A CommonJS module's exports may be the value itself, or lie one level down under `default`. */
function pick(exports: Record<string, unknown> | undefined, name: string): unknown {
  const inner = exports?.default as Record<string, unknown> | undefined;
  if (name !== 'default') return exports?.[name] ?? inner?.[name];
  return inner?.default ?? inner ?? (typeof exports === 'function' || aContainer[1](exports) ? exports : undefined);
}

async function attempt<R>(what: string, action: () => R): Promise<Awaited<R>> {
  try {
    return await action();
  } catch (cause) {
    const message = messageOf(cause).replace(/\nRequire stack:[^]*/, '');
    throw new Error(`${what}: ${message.trim()}${placeOf(cause)}`, { cause });
  }
}

/** Where the user's own code, under the working folder, met an error of Mortise. */
function placeOf(error: unknown): string {
  if (!(error instanceof MortiseError)) return '';
  const folder = process.cwd();
  const isOwn = (line: string): boolean =>
    /^ +at /.test(line) &&
    !line.includes('node_modules') &&
    [folder, pathToFileURL(folder).href].some((form) => line.includes(form));
  const frame = error.stack?.split('\n').find(isOwn);
  return frame === undefined ? '' : `\n  ${frame.trim()}`;
}
