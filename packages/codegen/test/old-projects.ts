import { mkdirSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { project } from './projects.ts';

const require = createRequire(import.meta.url);

/** A project whose `inversify` is of the given major version, or one on tsyringe. */
export function oldProject(name, version, files) {
  const app = project(name, files, { experimentalDecorators: true, emitDecoratorMetadata: true });
  const from = version === 'tsyringe' ? 'tsyringe' : 'inversify';
  if (version < 8) {
    const installed = /^.*?node_modules[\\/]inversify\d/.exec(require.resolve(`inversify${version}`))[0];
    mkdirSync(join(app.cwd, 'node_modules'), { recursive: true });
    symlinkSync(installed, join(app.cwd, 'node_modules/inversify'), 'junction');
  }
  return {
    ...app,
    from,
    /** Each run of the program gets a new copy of tsyringe, whose container is global. */
    load(file, options) {
      for (const path of Object.keys(require.cache)) {
        if (/node_modules[\\/]tsyringe/.test(path)) delete require.cache[path];
      }
      return app.load(file, options);
    },
  };
}

/** Objects as plain data that shows their classes, and which of them are one and the same. */
export function graphOf(roots) {
  const numbers = new Map();
  const describe = (value) => {
    if (typeof value === 'function') return 'a function';
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(describe);
    if (numbers.has(value)) return `#${numbers.get(value)}`;
    numbers.set(value, numbers.size);
    const title = `${value.constructor.name} #${numbers.get(value)}`;
    return {
      [title]: Object.fromEntries(
        Object.keys(value)
          .sort()
          .map((name) => [name, describe(value[name])]),
      ),
    };
  };
  return describe(roots);
}
