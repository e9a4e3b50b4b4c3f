import { registerSettings, settings } from '@mortise/arguments';
import { createContainer, failure } from '@mortise/test-helpers';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { z } from 'zod';

function read(schema, source: object) {
  const [container, Settings] = [createContainer(), settings('Settings', schema)];
  registerSettings(container, Settings, source);
  return container.get(Settings);
}
const refusal = (schema, source: object) => failure('invalid-settings', () => read(schema, source)).message;
const LIMIT = z.coerce.number();

test.each([
  ['a number', z.object({ LIMIT })],
  ['a bigint', z.object({ LIMIT: z.coerce.bigint() })],
  ['a number that is renamed', z.object({ LIMIT }).transform((read) => ({ notes: { most: read.LIMIT } }))],
  ['a number of valibot', v.object({ LIMIT: v.pipe(v.string(), v.transform(Number)) })],
])('a blank is not read as 0 for %s', (_, schema) => {
  for (const blank of ['', '  ', '\r']) expect(refusal(schema, { LIMIT: blank })).toContain('LIMIT is empty');
});

test('nor is it deep in the source, or when it is null', () => {
  const schema = z.object({ notes: z.object({ LIMIT }), ports: z.array(LIMIT) });
  expect(refusal(schema, { notes: { LIMIT: '' }, ports: ['80', ''] })).toMatch(
    /notes.LIMIT is empty[^]*ports.1 is empty/,
  );
  expect(refusal(z.object({ LIMIT }), { LIMIT: null })).toContain('LIMIT is not valid');
});

test('a blank number gets its default, and the source stays as it was', () => {
  const source = { LIMIT: '', PORT: '', DELAY: '' };
  const schema = z.object({ LIMIT: LIMIT.default(20), PORT: LIMIT.optional(), DELAY: LIMIT.default(0) });
  expect(read(schema, source)).toEqual({ LIMIT: 20, DELAY: 0 });
  expect(source).toEqual({ LIMIT: '', PORT: '', DELAY: '' });
});

test('a real zero, an empty text and an empty flag are kept', () => {
  const schema = z.object({ LIMIT, PREFIX: z.string().default('/'), DEBUG: z.string().transform(Boolean) });
  expect(read(schema, { LIMIT: '0', PREFIX: '', DEBUG: '', OTHER: '' })).toEqual({
    LIMIT: 0,
    PREFIX: '',
    DEBUG: false,
  });
});
