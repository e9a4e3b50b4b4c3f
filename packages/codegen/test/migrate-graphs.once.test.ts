import { migrate, wire } from '@mortise/codegen';
import { oldApplication } from '@mortise/test-helpers/old-applications';
import { expect, test } from 'vitest';
import { graphOf, oldProject } from './old-projects.ts';

// inversify 5 is written like 6, and 7 like 8.
test.each([
  [5, 30],
  [6, 104],
  [7, 30],
  [8, 104],
  ['tsyringe', 104],
])('on %s, %d classes build the same graph afterwards', (version, count) => {
  const app = oldProject(`migrate-graph-${version}`, version, oldApplication(version, count));
  const before = graphOf(app.load('main.js', { noCheck: true }).build());
  expect(JSON.stringify(before)).toContain(`Service${count - 1} #`);

  const { ok, remarks, report } = migrate({ cwd: app.cwd, from: app.from });
  expect([ok, remarks.filter(({ kind }) => kind !== 'note')]).toEqual([true, []]);
  expect(report).toMatch(/Moved (\d+) of \1 bindings/);
  expect(
    Object.values(app.snapshot()).filter((text) => /from '(inversify|tsyringe)'|<any>|as never/.test(text)),
  ).toEqual([]);
  // The first resolve verifies the container.
  expect(graphOf(app.load('main.js').build())).toEqual(before);

  if (version !== 7) return;
  expect(migrate({ cwd: app.cwd, from: app.from }).changed).toEqual([]);
  expect(wire({ cwd: app.cwd, adopt: true }).report).toMatch(/Replaced [1-9]\d* lists/);
  expect(graphOf(app.load('main.js').build())).toEqual(before);
});
