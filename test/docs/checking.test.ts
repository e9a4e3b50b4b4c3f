import { spawnSync } from 'node:child_process';
import { mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { blocksOf, extract, root } from './samples.ts';

const PAGE = 'docs/guides/checking.md';

test('the command prints what its guide shows', () => {
  const cwd = join(root, '.generated/checking');
  extract(PAGE, cwd);
  mkdirSync(join(cwd, 'src'));
  renameSync(join(cwd, 'composition.ts'), join(cwd, 'src/composition.ts'));
  const blocks = blocksOf(PAGE);
  const shown = blocks.flatMap((block, index) => (block.language === 'text' ? [[blocks[index - 1], block]] : []));
  expect(shown).toHaveLength(2);
  for (const [command, output] of shown) {
    const args = command.text.trim().replace('npx mortise ', '').split(' ');
    const cli = join(root, 'packages/diagnostics/dist/cli.js');
    expect(spawnSync(process.execPath, [cli, ...args], { cwd, encoding: 'utf8' }).stdout).toBe(output.text);
  }
});
