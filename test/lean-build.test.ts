import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';

const root = fileURLToPath(new URL('..', import.meta.url));
const program = `
  import { Container, token, useFactory } from '@mortise/core';
  const [Job, Clock] = [token('Job'), token('Clock')];
  try {
    new Container({ autoVerify: false }).register(Job, useFactory([Clock], () => 1)).get(Job);
  } catch ({ code, path, message }) {
    console.log(JSON.stringify({ code, path, hasAdvice: message.includes('Fix:') }));
  }`;
const outcome = (hasAdvice) => ({ code: 'not-registered', path: ['Job', 'Clock'], hasAdvice });

test.each([
  ['browser', ['production'], false],
  ['browser', [], true],
  ['node', ['production'], true],
])('a bundle for %s with the conditions %j gives advice: %s', (platform, conditions, hasAdvice) => {
  const stdin = { contents: program, resolveDir: root };
  const { outputFiles } = buildSync({
    stdin,
    platform,
    conditions,
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    write: false,
  });
  const printed = [];
  runInNewContext(outputFiles[0].text, { console: { log: (line) => printed.push(JSON.parse(line)) } });
  expect(printed).toEqual([outcome(hasAdvice)]);
});

test('Node gets the full build, even with the condition', () => {
  const printed = execFileSync(process.execPath, ['--conditions=production', '--input-type=module', '-e', program], {
    cwd: root,
  });
  expect(JSON.parse(printed)).toEqual(outcome(true));
});
