import { MortiseError, type Container } from '@mortise/core';
import { aFunction, anObject, checkArgument, checkOptions, type Rule } from '@mortise/core/extend';
import { Rig } from './rig.ts';

/** One test. Pass its two members to your runner's `test`. */
export interface ConformanceCase {
  readonly name: string;
  /** Rejects if the extension breaks the rule in the name. */
  readonly run: () => Promise<void>;
}

/** The options that every kind of case takes. */
export interface ConformanceOptions {
  /** Pass the `childOf` of `@mortise/modules`, which this package does not depend on. */
  readonly childOf: (parent: Container) => Container;
  /** Installs and registers whatever else the extension needs, in each new container. */
  readonly prepare?: ((container: Container) => unknown) | undefined;
}

/** What every extension of a kind must do, by the name of the case that shows it. */
export type Checks<S> = Readonly<Record<string, (rig: Rig, subject: S) => Promise<void>>>;

/** The likely mistake in an extension, by the code of the error that it leads to. The container's own fix is for applications. */
export type Advice = Readonly<Record<string, string>>;

const BACK_ENDS = [
  { label: 'closures', compile: false },
  { label: 'generated code', compile: 'eager' },
] as const;

/** Every option is a function. `required` and `optional` name those of one kind of case. */
export function checkCaseOptions(verb: string, options: object, required: string[], optional: string[]): void {
  checkArgument(verb, 'the options', options, anObject);
  const names = ['childOf', 'prepare', ...required, ...optional];
  checkOptions(verb, options, Object.fromEntries<Rule>(names.map((name) => [name, aFunction])));
  for (const name of ['childOf', ...required]) checkArgument(verb, name, Reflect.get(options, name), aFunction);
}

/** A case for each check on each back end. */
export function casesFor<S>(
  checks: Checks<S>,
  advice: Advice,
  subject: S,
  options: ConformanceOptions,
): ConformanceCase[] {
  return Object.entries(checks).flatMap(([name, check]) =>
    BACK_ENDS.map(({ label, compile }) => ({
      name: `${name} (${label})`,
      async run(): Promise<void> {
        const rig = new Rig(compile, options.childOf, options.prepare);
        try {
          await check(rig, subject);
        } catch (error) {
          // The broken rule says more than whatever the clean-up then meets.
          await rig.end().catch(() => {});
          throw advised(error, advice);
        }
        await rig.end();
      },
    })),
  );
}

function advised(error: unknown, advice: Advice): unknown {
  const fix = error instanceof MortiseError ? advice[error.code] : undefined;
  if (fix === undefined) return error;
  const [summary] = (error as Error).message.split('\n');
  return new MortiseError('not-conforming', summary!, { fix, cause: error });
}
