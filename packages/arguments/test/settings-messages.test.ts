import { registerSettings, settings } from '@mortise/arguments';
import { backEnd, createContainer, failure } from '@mortise/test-helpers';
import { parseEnv } from 'node:util';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';

const { configure } = await import('arktype/config');
configure({ jitless: backEnd === 'no-codegen' });
const { type } = await import('arktype');

function accept(schema, source) {
  const [container, App] = [createContainer(), settings('App', schema)];
  registerSettings(container, App, source);
  return container.get(App);
}
const refusal = (schema, source) => failure('invalid-settings', () => accept(schema, source)).message;
const linesOf = (schema, source) =>
  refusal(schema, source)
    .match(/(?<=\n {2}- ).*/g)
    .sort();
const ownSchema = (validate) => ({ '~standard': { version: 1, vendor: 'own', validate } });
const json = z.string().transform((text) => JSON.parse(text));

describe.each([
  [
    'zod',
    z.strictObject({ HOST: z.string(), KEY: z.string().min(10), URL: z.url(), MODE: z.enum(['on', 'off']) }),
    z.object({ LIMITS: json.pipe(z.object({ max: z.number() }).catchall(z.number())) }),
    z.object({
      KEY: z.literal('s3cret-2'),
      OTHER: z.string().superRefine((text, context) => context.addIssue({ code: 'custom', expected: text })),
    }),
  ],
  [
    'valibot',
    v.strictObject({
      HOST: v.string(),
      KEY: v.pipe(v.string(), v.minLength(10)),
      URL: v.pipe(v.string(), v.url()),
      MODE: v.picklist(['on', 'off']),
    }),
    v.object({ LIMITS: v.pipe(v.string(), v.parseJson(), v.objectWithRest({ max: v.number() }, v.number())) }),
    v.object({
      KEY: v.literal('s3cret-2'),
      OTHER: v.pipe(
        v.string(),
        v.rawCheck(({ dataset, addIssue }) => addIssue({ expected: dataset.value })),
      ),
    }),
  ],
  [
    'arktype',
    type({ '+': 'reject', HOST: 'string', KEY: 'string >= 10', URL: 'string.url', MODE: "'on' | 'off'" }),
    type({ LIMITS: type('string.json.parse').to({ max: 'number', '[string]': 'number' }) }),
    type({ KEY: "'s3cret-2'", OTHER: type('string').narrow((text, context) => context.mustBe(`other than ${text}`)) }),
  ],
])('with %s', (_name, plain, parsing, leaking) => {
  test('each line names the setting and the cause', () => {
    expect(linesOf(plain, { KEY: 's3cret', URL: 's3cret', MODE: '', PROT: 's3cret' })).toEqual([
      'HOST is missing',
      expect.stringMatching(/^KEY is not valid \(expected .*10.*\)$/),
      expect.stringMatching(/^MODE is empty \(expected .*off.*\)$/),
      'PROT is not a known setting',
      expect.stringMatching(/^URL is not valid \(expected .*url.*\)$/i),
    ]);
  });

  test('inside parsed JSON, wrong and missing are told apart', () => {
    expect(linesOf(parsing, { LIMITS: '{"max":"ten"}' })).toEqual([expect.stringMatching(/^LIMITS.max is not valid/)]);
    expect(linesOf(parsing, { LIMITS: '{}' })).toEqual(['LIMITS.max is missing']);
  });

  test('no secret gets out through a key, a literal or a custom check', () => {
    expect(linesOf(parsing, { LIMITS: '{"max":1,"s3cret":""}' })).toEqual([expect.stringMatching(/^LIMITS.\* is/)]);
    expect(linesOf(leaking, { KEY: 's3cret-1', OTHER: 's3cret-3' })).toEqual([
      'KEY is not valid',
      'OTHER is not valid',
    ]);
  });
});

test('a key that the schema renamed is not called missing, and one that it coerces is', () => {
  const renaming = z.preprocess(({ PORT }) => ({ port: PORT }), z.object({ port: z.number() }));
  expect(linesOf(renaming, { PORT: 'x' })).toEqual(['port is not valid (expected number)']);
  expect(linesOf(z.object({ A: z.coerce.number(), B: z.coerce.date() }), {})).toEqual(['A is missing', 'B is missing']);
});

test('a schema that throws is traced to the setting', () => {
  const message = refusal(z.object({ A: z.string(), LIMITS: json, Z: z.string() }), { A: '', LIMITS: 's3cret', Z: '' });
  expect(message).toContain('The last setting that it read was LIMITS.');
  expect(message).not.toContain('s3cret');
});

test('any Standard Schema works, as far as the specification goes', () => {
  expect(
    accept(
      ownSchema((value) => ({ value, issues: null })),
      { A: 1 },
    ),
  ).toEqual({ A: 1 });
  const issues = [{ message: 's3cret', expected: 's3cret', path: [{ key: 'A' }, 0] }, { message: 's3cret' }];
  expect(
    linesOf(
      ownSchema(() => ({ issues })),
      { A: [1] },
    ),
  ).toEqual(['A.0 is not valid', 'the settings as a whole are not valid']);
  expect(
    refusal(
      ownSchema(() => ({ issues: [] })),
      {},
    ),
  ).toContain('gave no reason');
  expect(
    refusal(
      ownSchema(() => ({ then() {} })),
      {},
    ),
  ).toContain('asynchronous');
});

describe('a .env file', () => {
  const schema = z.strictObject({ HOST: z.string().default('fallback'), PORT: z.string() });

  test.each(['', '\r\n', '# mail\r\n', '# a=b\r\n', 'export '])(
    'with a byte-order mark before %j reads like a clean one',
    (start) => {
      const source = parseEnv(`\uFEFF${start}HOST=mail\r\nPORT=25\r\n`);
      for (const each of [schema, undefined]) expect({ ...accept(each, source) }).toEqual({ HOST: 'mail', PORT: '25' });
    },
  );

  test('loses its Windows line ends, and yields to the real environment', () => {
    expect(accept(schema, { HOST: 'real', '\uFEFFHOST': 'file\r', PORT: '25\r' })).toEqual({
      HOST: 'real',
      PORT: '25',
    });
  });

  test.each([
    ['Node', parseEnv('HOST=secret\rPORT=25\r')],
    ['a shell', { HOST: 'secret\rPORT=25\r' }],
  ])('whose lines end in CR alone, read by %s, is named as the cause of a missing setting', (_reader, source) => {
    expect(linesOf(schema, source)).toEqual([expect.stringMatching(/^PORT is missing, .* inside HOST: .* CR alone/)]);
    expect(refusal(schema, source)).not.toMatch(/secret\b|25/);
  });

  test('is not blamed for a command that sets the missing setting', () => {
    expect(linesOf(schema, { HOST: 'env PORT=25 node' })).toEqual(['PORT is missing']);
  });

  test('with a line of spaces loses no setting', () => {
    expect(accept(schema, parseEnv('PORT=25\n  \nHOST=mail\n'))).toEqual({ HOST: 'mail', PORT: '25' });
  });

  test.each([z.object({ NAME: z.string() }), v.object({ NAME: v.string() }), type({ NAME: 'string' })])(
    'in a legacy code page is refused where that garbles a setting',
    (each) => {
      const garbled = Buffer.from('Café', 'latin1').toString();
      expect(refusal(each, { NAME: garbled })).toContain('the text of NAME is not UTF-8');
      expect(accept(each, { NAME: 'Café', UNRELATED: garbled }).NAME).toBe('Café');
    },
  );

  test('in UTF-16 is refused for that reason', () => {
    expect(refusal(schema, parseEnv(Buffer.from('\uFEFFHOST=mail\r\n', 'utf16le').toString()))).toContain('UTF-16');
  });
});
