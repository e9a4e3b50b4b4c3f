import { aBoolean, aFunction, checkOptions, choiceOf, type Rules } from '../errors/guards.ts';
import type { Key } from '../keys/key.ts';
import { aLifestyle, transient, type Lifestyle } from '../lifestyles/lifestyle.ts';

/** The options of `new Container`. */
export interface ContainerOptions {
  /** Default `transient`. A function picks one from the class, or from the service where a factory makes it. */
  readonly defaultLifestyle?: Lifestyle | ((implementation: Key<unknown>) => Lifestyle) | undefined;
  /** Default true: the first resolve verifies the whole container. */
  readonly autoVerify?: boolean | undefined;
  /**
   * Default true: hot graphs become generated code where the runtime allows it. `'eager'` does so at the first
   * resolve, which is for testing an extension on that back end.
   */
  readonly compile?: boolean | 'eager' | undefined;
  /**
   * Gets each failure that has no caller left to go to, such as that of a factory which was still running when
   * `start()` rejected. Default: `console.error`.
   */
  readonly onError?: ((error: unknown) => void) | undefined;
}

/** Writing and compiling a function costs about as much as this many runs of a large graph on closures. */
const HOT_AFTER = 50;

const RULES: Rules = {
  defaultLifestyle: ['a lifestyle or a function', (value) => aLifestyle[1](value) || aFunction[1](value)],
  autoVerify: aBoolean,
  compile: choiceOf(true, false, 'eager'),
  onError: aFunction,
};

export function completeOptions(options: ContainerOptions | undefined): Required<ContainerOptions> {
  checkOptions('new Container', options, RULES);
  const { defaultLifestyle = transient, autoVerify = true, compile = true, onError = log } = options ?? {};
  return { defaultLifestyle, autoVerify, compile, onError };
}

/** The run of a graph at which it counts as hot. */
export function hotAfter({ compile }: ContainerOptions): number {
  return compile === 'eager' ? 1 : HOT_AFTER;
}

function log(...errors: unknown[]): void {
  console.error(...errors);
}

/** `onError` is called where nothing could catch what it throws. */
export function report({ onError }: Required<ContainerOptions>, error: unknown, headline?: string): void {
  const call = async (): Promise<void> => (onError === log && headline ? log(headline, error) : onError(error));
  call().catch((failure: unknown) => log(failure, error));
}
