import type { Issue } from './issues.ts';

/** What a validator's own fields tell about an issue. Only what comes from the schema is taken, never from a value. */
export interface Reading {
  /** Undefined where only the source can tell. */
  readonly missing?: boolean | undefined;
  /** The paths of keys that the schema does not know. */
  readonly unknownKeys?: readonly (readonly unknown[])[] | undefined;
  /** The last key of the path is itself what failed. */
  readonly badKey?: boolean;
  readonly expected?: string | undefined;
}

export function readingOf(vendor: string, issue: Issue, path: readonly unknown[]): Reading {
  if (vendor === 'zod') return readZod(issue, path);
  if (vendor === 'valibot') return readValibot(issue, path);
  return vendor === 'arktype' ? readArktype(issue, path) : {};
}

function readZod(issue: Issue, path: readonly unknown[]): Reading {
  const { code, keys, message } = issue;
  if (code === 'unrecognized_keys') return { unknownKeys: (keys as string[]).map((key) => [...path, key]) };
  // Coercion makes NaN, or an invalid date, of a missing value too.
  const received = code === 'invalid_type' ? /received (?!NaN|Date)(\w+)$/.exec(String(message))?.[1] : undefined;
  return {
    missing: received === undefined ? undefined : received === 'undefined',
    badKey: code === 'invalid_key',
    expected: zodExpects(issue),
  };
}

function zodExpects({
  code,
  expected,
  format,
  values,
  origin,
  minimum,
  maximum,
  inclusive,
}: Issue): string | undefined {
  const bound = (sign: string, limit: unknown): string =>
    `${origin === 'string' || origin === 'array' ? 'a length ' : ''}${sign}${inclusive ? '=' : ''}${String(limit)}`;
  if (code === 'too_small') return bound('>', minimum);
  if (code === 'too_big') return bound('<', maximum);
  if (code === 'invalid_format') return `the format ${String(format)}`;
  // A single allowed value may be a secret that the setting is compared with.
  if (code === 'invalid_value' && Array.isArray(values) && values.length > 1) return values.map(String).join(' or ');
  return code === 'invalid_type' ? textOf(expected) : undefined;
}

function readValibot({ type, expected, received, path: segments }: Issue, path: readonly unknown[]): Reading {
  const isKey = (segments?.at(-1) as { origin?: string } | undefined)?.origin === 'key';
  if (isKey && type === 'strict_object' && expected === 'never') return { unknownKeys: [path] };
  const missing = received === 'undefined';
  return { missing, badKey: isKey && !missing, expected: valibotExpects(String(type), textOf(expected)) };
}

/** These compare with something that may be a secret, or let a user's function say what is expected. */
const VALIBOT_OPAQUE = /check|custom|raw_|^(literal|union|(not_)?value|includes|excludes|starts_with|ends_with)$/;

function valibotExpects(type: string, expected: string | undefined): string | undefined {
  if (VALIBOT_OPAQUE.test(type)) return undefined;
  if (expected === undefined) return `the format ${type}`;
  return type.endsWith('_length') ? `a length ${expected}` : expected;
}

/** The codes whose `expected` no user's function writes. */
const ARKTYPE_RULES = /^(domain|proto|discriminant|divisor|pattern|min|max|(min|max|exact)Length|before|after)$/;

function readArktype({ code, expected, meta }: Issue, path: readonly unknown[]): Reading {
  if (code === 'undeclared') return { unknownKeys: [path] };
  const isFixed =
    ARKTYPE_RULES.test(String(code)) || expected === (meta as { description?: string } | undefined)?.description;
  return { missing: code === 'required', expected: isFixed ? textOf(expected) : undefined };
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}
