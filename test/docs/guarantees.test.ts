import { join } from 'node:path';
import { expect, test } from 'vitest';
import { textOf } from './samples.ts';

const promises = textOf('docs/guarantees.md')
  .split(/^## /m)
  .slice(1)
  .flatMap((section) => section.split('Not promised:')[0].split(/^- /m).slice(1));

/** A link's text is part of a test's title, with … where that has a placeholder. */
function isTested([, title, file]) {
  const lines = textOf(join('docs', file)).split('\n');
  return lines.some((line) => line.includes(title.replace('…', '%s')) && !/\.(skip|todo)\b/.test(line));
}

test('each guarantee names tests that exist', () => {
  expect(promises.length).toBeGreaterThan(0);
  for (const promise of promises) {
    const links = [...(promise.split('Test: ')[1] ?? '').matchAll(/\[([^\]]+)\]\(([^)]+)\)/g)];
    expect(links.length, promise).toBeGreaterThan(0);
    expect(links.filter((link) => !isTested(link)).map(([text]) => text)).toEqual([]);
  }
});
