import * as extend from '@mortise/core/extend';
import { expect, test } from 'vitest';
import { textOf } from './samples.ts';

test('the reference names every run-time export of @mortise/core/extend', () => {
  const prose = textOf('docs/reference/extending.md').replace(/^```[^]*?^```$/gm, '');
  const named = [...prose.matchAll(/`([^`\n]+)`/g)].flatMap(([, code]) => code.split(/\W+/));
  expect(Object.keys(extend).filter((name) => !named.includes(name))).toEqual([]);
});
