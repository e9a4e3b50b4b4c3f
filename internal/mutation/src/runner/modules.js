import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { testApi } from './test-api.js';
import { unwatched } from './watchdogs.js';

function sourceOf(specifier, importer) {
  if (specifier.startsWith('.')) return resolve(dirname(importer), specifier);
  const [, name, entry = 'index'] = /^@mortise\/([\w-]+)(?:\/(.+))?$/.exec(specifier) ?? [];
  return name && resolve(name === 'test-helpers' ? 'internal' : 'packages', name, 'src', `${entry}.ts`);
}

/** Returns a function that imports a file. It has its own copy of every module of the repository, from `factoryOf`. */
export function freshImporter(factoryOf) {
  const modules = new Map();
  function load(path) {
    if (!modules.has(path)) {
      modules.set(path, { exports: {} });
      factoryOf(path)(modules.get(path), (specifier) => {
        if (specifier === 'vitest') return testApi;
        const source = sourceOf(specifier, path);
        return source ? load(source) : unwatched(() => createRequire(path)(specifier));
      });
    }
    return modules.get(path).exports;
  }
  return (file) => load(resolve(file));
}
