import { aBoolean, aFunction, checkOptions } from '../errors/guards.ts';
import type { Key } from '../keys/key.ts';
import { aLifestyle, transient, type Lifestyle } from '../lifetime/lifestyle.ts';

/** The options of `new Container`. */
export interface ContainerOptions {
  /** Default `transient`. A function picks one from the class, or from the service where a factory makes it. */
  readonly defaultLifestyle?: Lifestyle | ((implementation: Key<unknown>) => Lifestyle);
  /** Default true: the first resolve verifies the whole container. */
  readonly autoVerify?: boolean;
  /**
   * Default true: hot graphs become generated code where the runtime allows it. `'eager'` does so at the first
   * resolve, which is for testing an extension on that back end.
   */
  readonly compile?: boolean | 'eager';
}

/** Writing and compiling a function costs about as much as this many runs of a large graph on closures. */
const HOT_AFTER = 50;

export function completeOptions(options: ContainerOptions | undefined): Required<ContainerOptions> {
  checkOptions('new Container', options, {
    defaultLifestyle: ['a lifestyle or a function', (value) => aLifestyle[1](value) || aFunction[1](value)],
    autoVerify: aBoolean,
    compile: ["true, false or 'eager'", (value) => aBoolean[1](value) || value === 'eager'],
  });
  const { defaultLifestyle = transient, autoVerify = true, compile = true } = options ?? {};
  return { defaultLifestyle, autoVerify, compile };
}

/** The run of a graph at which it becomes generated code. */
export function hotAfter({ compile }: ContainerOptions): number {
  if (compile === 'eager') return 1;
  return compile ? HOT_AFTER : Infinity;
}
