import type { Container } from '@mortise/core';
import { aContainer, describeValue, listNames, messageOf } from '@mortise/core/extend';
import { realpathSync } from 'node:fs';
import { relative } from 'node:path';
import { loadModule } from '../loader/load-module.ts';
import { isFile } from '../loader/packages.ts';
import { Project, type LoadSettings } from '../loader/project.ts';
import { readText } from '../loader/read-text.ts';
import { secondTry } from '../loader/second-try.ts';
import { obstacleToTypeScript } from '../loader/typescript.ts';
import { loadWithVite } from '../loader/vite.ts';
import { reportRead, send } from './channel.ts';
import type { Job } from './job.ts';

/** The user's code threw. The exception is the `cause`. */
export class LoadError extends Error {
  constructor(
    what: string,
    cause: unknown,
    readonly secondTry?: Partial<LoadSettings>,
  ) {
    const message = messageOf(cause).replace(/\nRequire stack:[^]*/, '');
    super(`${what}: ${message.trim()}`, { cause });
  }
}

/** The container that a module exports, or that its exported function returns. */
export async function loadContainer({ file, export: name, loading, vite }: Job): Promise<Container> {
  if (!isFile(file)) throw new Error(`There is no file ${file}.`);
  const entry = realpathSync(file);
  if (readText(entry).trim() === '') throw new Error(`${file} is empty. It must export a container.`);

  const project = vite ? undefined : openProject({ ...loading, entry });
  const attempt = async <R>(what: string, action: () => R): Promise<Awaited<R>> => {
    try {
      return await action();
    } catch (cause) {
      throw new LoadError(what, cause, project && secondTry(project, cause));
    }
  };

  const exports = await attempt(`Could not load ${file}`, () =>
    project ? loadModule(project) : loadWithVite(entry, reportRead),
  );
  let exported = pick(exports, name);
  if (exported === undefined) {
    const names = Object.keys(isCompiledEsm(exports.default) ? exports.default : exports);
    const others =
      names.length > 0 ? `It exports ${listNames(names)}; choose with --export NAME.` : 'It exports nothing.';
    throw new Error(`${file} has no export "${name}". ${others}`);
  }
  const subject = `The export "${name}" of ${file}`;
  exported = await attempt(`${subject} failed`, () => (typeof exported === 'function' ? exported() : exported));
  if (!aContainer[1](exported)) throw new Error(`${subject} gives ${describeValue(exported)}, not a Container.`);
  return exported as Container;
}

function openProject(settings: LoadSettings): Project {
  const project = new Project(settings, reportRead);
  const main = project.tsconfigOf(settings.entry);
  const obstacle = main?.wantsMetadata && obstacleToTypeScript(main.path);
  if (obstacle) {
    const text = `${relative('.', main.path)} asks for decorator metadata, but none is emitted: ${obstacle}. Install TypeScript 5 or 6, or check the compiled output.`;
    send({ type: 'note', text });
  }
  return project;
}

function isCompiledEsm(exports: unknown): exports is Record<string, unknown> {
  return Object(exports).__esModule === true;
}

/** A CommonJS module's exports may be the value itself, or lie one level down under `default`. */
function pick(exports: Record<string, unknown>, name: string): unknown {
  const inner = exports.default as Record<string, unknown> | undefined;
  if (name !== 'default') return exports[name] ?? inner?.[name];
  return isCompiledEsm(inner) ? inner.default : ((inner as { default?: unknown } | undefined)?.default ?? inner);
}
