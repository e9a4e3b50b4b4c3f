import { importModules } from '@mortise/modules/node';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const root = mkdtempSync(join(tmpdir(), 'mortise-globs-')).replaceAll('\\', '/');
afterAll(() => rmSync(root, { recursive: true }));
for (const folder of ['handlers', 'boot/handlers', 'boot/.built']) {
  for (const file of ['pay.js', 'pay.fake.js', 'pay.d.ts', 'pay.js.map', 'old/pay.js', 'node_modules/extra/index.js']) {
    mkdirSync(dirname(join(root, folder, file)), { recursive: true });
    writeFileSync(join(root, folder, file), '');
  }
}

async function loadedBy(...patterns: string[]) {
  const modules = await importModules(patterns, { cwd: join(root, 'boot'), load: (url) => ({ url }) });
  return modules.map(({ url }: { url?: string }) => url!.split(/handlers\/|\.built\//)[1]);
}

test.each([
  ['below cwd', 'handlers'],
  ['outside cwd', '../handlers'],
  ['given by its absolute path', `${root}/handlers`],
  ['whose name starts with a dot', '.built'],
])('exclusions hold in a folder %s', async (_, folder) => {
  expect(await loadedBy(`${folder}/**`)).toEqual(['old/pay.js', 'pay.fake.js', 'pay.js']);
  expect(await loadedBy(`${folder}/**`, '!**/*.fake.js', '!**/old')).toEqual(['pay.js']);
  expect(await loadedBy(`${folder}/**`, `!${folder}/*.fake.js`, `!${folder}/old/**`)).toEqual(['pay.js']);
  expect(await loadedBy(`${folder}/node_modules/*/index.js`)).toEqual(['node_modules/extra/index.js']);
});

test('an exclusion that names a folder means that folder alone', async () => {
  expect(await loadedBy('../handlers/pay.js', '!handlers/**')).toEqual(['pay.js']);
});
