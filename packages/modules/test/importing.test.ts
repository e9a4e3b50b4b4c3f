import { all, appendDiscovered } from '@mortise/collections';
import { importModules as importGlobResult } from '@mortise/modules';
import { importModules } from '@mortise/modules/node';
import { createContainer, rejection } from '@mortise/test-helpers';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { Handler } from './handlers/contracts.ts';

const cwd = new URL('.', import.meta.url);

function namesIn(modules) {
  const container = createContainer();
  appendDiscovered(container, Handler, modules);
  return Array.from(container.get(all(Handler)), ({ name }) => name);
}

test.each([[cwd], [cwd.href], [fileURLToPath(cwd)]])(
  'files come once each, in the order of their paths',
  async (cwd) => {
    const modules = await importModules(['handlers/place.*', './handlers/*.handler.ts'], { cwd });
    expect(modules).toHaveLength(2);
    expect(namesIn(modules)).toEqual(['cancel', 'place']);
  },
);

test('files can be left out, and imported by the caller', async () => {
  const urls = [];
  const load = (url) => (urls.push(url), import(url));
  const modules = await importModules(['handlers/*.handler.ts', '!**/cancel.*'], { cwd, load });
  expect([namesIn(modules), urls]).toEqual([['place'], [new URL('handlers/place.handler.ts', cwd).href]]);
});

test.each([importModules, importGlobResult])("Vite's globs work, lazy or eager", async (importAll) => {
  expect(namesIn(await importAll(import.meta.glob('./handlers/*.handler.ts')))).toEqual(['cancel', 'place']);
  expect(namesIn(await importAll(import.meta.glob('./handlers/*.handler.ts', { eager: true })))).toEqual([
    'cancel',
    'place',
  ]);
  await rejection('invalid-registration', importAll(import.meta.glob('./handlers/*.nothing')));
});

test('each pattern must match', async () => {
  const error = await rejection('invalid-registration', importModules(['handlers/*.ts', 'handler/*.ts'], { cwd }));
  expect(error.message).toContain('"handler/*.ts" matches no file');
  await rejection('invalid-registration', importModules(['!handlers/*.ts'], { cwd }));
  await rejection('invalid-registration', importModules('*.ts', { cwd: new URL('nowhere/', cwd) }));
});

test('a file that fails to import is named', async () => {
  const error = await rejection('load-failed', importModules('handlers/*.ts', { cwd }));
  expect(error.message).toContain('handlers/broken.ts could not be imported: no database');
  expect(error.cause).toBeInstanceOf(Error);
});
