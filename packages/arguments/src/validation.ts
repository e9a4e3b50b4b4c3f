import { describeValue, MortiseError, type Rule } from '@mortise/core/extend';

/** The part of the Standard Schema interface that is used here. */
interface Schema {
  readonly '~standard': { validate(value: unknown): Result | Promise<Result> };
}
interface Result {
  readonly value?: unknown;
  readonly issues?: readonly Issue[];
}
interface Issue {
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
  /** Not standard, but zod and valibot both describe the schema here. */
  readonly expected?: unknown;
}

export const aSchema: Rule = [
  'a Standard Schema',
  (value) => typeof (value as Partial<Schema> | null)?.['~standard']?.validate === 'function',
];

/** A validator's own messages and exceptions can quote a secret, so none is passed on, not even as a cause. */
export function validate(name: string, schema: unknown, source: unknown): unknown {
  const refuse = (reason: string, fix: string): MortiseError =>
    new MortiseError('invalid-settings', `The settings ${name} are invalid: ${reason}`, { path: [name], fix });

  if (typeof source !== 'object' || source === null) {
    throw refuse(`their source is ${describeValue(source)}.`, 'Pass an object, such as process.env.');
  }
  if (schema === undefined) return source;

  let result: Result | Promise<Result>;
  try {
    result = (schema as Schema)['~standard'].validate(source);
  } catch {
    throw refuse('their schema threw.', 'Run the schema on its own to see the exception, which may hold a secret.');
  }
  if (result instanceof Promise) {
    result.catch(() => undefined);
    throw refuse('their schema is asynchronous, or threw.', 'Use a synchronous schema that reports issues.');
  }
  if (result.issues === undefined) return result.value;
  const lines = new Set(result.issues.map((issue) => `\n  - ${describeIssue(issue, source)}`));
  throw refuse([...lines].join(''), 'Correct these keys. Values are never shown, because they may be secrets.');
}

function describeIssue({ path = [], expected }: Issue, source: unknown): string {
  const keys = path.map((segment) => (typeof segment === 'object' ? segment.key : segment));
  if (keys.length === 0) return 'the settings as a whole are not valid';
  const given = keys.reduce((parent, key) => (parent as Record<PropertyKey, unknown> | undefined)?.[key], source);
  const where = keys.map(String).join('.');
  if (given === undefined) return `${where} is missing`;
  return `${where} is not valid${typeof expected === 'string' ? ` (expected ${expected})` : ''}`;
}
