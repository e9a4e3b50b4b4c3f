import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, textOf } from './samples.ts';

test('the docs have a section for exactly the codes that the packages use', () => {
  const sources = readdirSync(join(root, 'packages')).flatMap((name) =>
    readdirSync(join(root, 'packages', name, 'src'), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.ts'))
      .map((file) => textOf(`packages/${name}/src/${file}`).replace(/\/\*\*[^]*?\*\//g, '')),
  );
  const uses = /(?:\bcode: |\bproblem\(|new MortiseError\(\s*|super\()'([a-z-]+)'/g;
  const used = new Set(sources.flatMap((source) => [...source.matchAll(uses)].map(([, code]) => code)));
  const documented = [...textOf('docs/codes.md').matchAll(/^### `(.*)`$/gm)].map(([, code]) => code);
  expect(documented.sort()).toEqual([...used].sort());
});
