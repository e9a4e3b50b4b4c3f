import { Container, type Constructor, type Injectable, type Key, type Provider, type Scope } from '@mortise/core';
import {
  aFunction,
  anInjectable,
  anObject,
  aScope,
  ASYNC_DISPOSE,
  checkArgument,
  checkOptions,
  DISPOSE,
  hostOf,
  invalid,
  isInjectable,
  isKey,
  isProvider,
  listOf,
  type Context,
  type GraphNode,
  type Rule,
} from '@mortise/core/extend';
import { Doubles } from './doubles.ts';
import { prepareRollback } from './rollback.ts';
import type { StubOf } from './stub-types.ts';
import type { MockFunction } from './stub.ts';
import { nameOfSubject, unitFor, type Subject, type Unit } from './unit.ts';

/** The options of {@link isolate}. `M` is the test runner's type of mock, and `V` has the types of the `values`. */
export interface IsolateOptions<M, V extends readonly unknown[] = unknown[]> {
  /** Makes a mock function: `vi.fn`, `jest.fn`, or for `node:test`, `() => mock.fn()`. */
  readonly mock: () => M;
  /** The dependencies that stay real. If the container lacks such a class, it is built here, and its own are stubs. */
  readonly keep?: readonly Injectable[] | undefined;
  /** What the unit gets in place of a stub, such as a number for a token. */
  readonly values?:
    { readonly [I in keyof V]: readonly [dependency: Injectable<V[I]>, value: NoInfer<V[I]>] } | undefined;
  /** Runs before the unit is built, to set scope values or prepare stubs. It may return an inner scope to build in. */
  readonly setup?: ((scope: Scope, stubOf: StubOf<M>) => unknown) | undefined;
}

/** A unit under test. Disposing it disposes the unit and whatever was built for it. */
export interface Isolated<T, M> extends AsyncDisposable, Disposable {
  readonly unit: T;
  readonly stubOf: StubOf<M>;
  /**
   * Runs `action` with the unit's scope as the ambient one, where a kept singleton or a level's service looks for scope
   * values. The container needs `ambientScopes`.
   */
  readonly run: <R>(action: () => R) => R;
  readonly dispose: () => Promise<void>;
}

/** A container may come first. */
type Arguments<T, M> =
  [container: Container, unit: Subject<T>, options: IsolateOptions<M>] | [unit: Subject<T>, options: IsolateOptions<M>];

const aSubject: Rule = ['a class, a token or a provider', (value) => isKey(value) || isProvider(value)];
const aPair: Rule = ['a pair', (value) => Array.isArray(value) && value.length === 2 && isInjectable(value[0])];

/**
 * Builds a class from its `static inject`, or runs a provider, with a stub for each dependency except those kept.
 *
 * @param unit - The class under test, or a provider of it.
 * @param options - The `mock` function that makes the stubs' methods, the dependencies to `keep` real, and any
 *   `values`.
 */
export function isolate<T, M, V extends readonly unknown[] = unknown[]>(
  unit: Constructor<T> | Provider<T>,
  options: IsolateOptions<M, V>,
): Isolated<T, M>;
/**
 * Builds a service as the container would, in a throwaway clone and scope, with a stub for each dependency except those
 * kept. It is not decorated.
 *
 * @param container - The application's container, which is left as it is.
 * @param unit - The key of the service under test, or a provider of it.
 * @param options - The `mock` function that makes the stubs' methods, the dependencies to `keep` real, and any
 *   `values`.
 *
 * @example
 * await using isolated = isolate(root, Checkout, { mock: vi.fn, keep: [Pricing] });
 * isolated.stubOf(Payments).charge.mockResolvedValue('paid');
 */
export function isolate<T, M, V extends readonly unknown[] = unknown[]>(
  container: Container,
  unit: Key<T> | Provider<T>,
  options: IsolateOptions<M, V>,
): Isolated<T, M>;
export function isolate<T, M>(...args: Arguments<T, M>): Isolated<T, M> {
  const bench = new Bench('isolate', args);
  try {
    const { context, node } = bench.prepare();
    return bench.around(context.get(node), context.scope!);
  } catch (error) {
    void bench.abandon();
    throw error;
  }
}

/**
 * Like {@link isolate}, for a unit that has an asynchronous `init` or keeps something asynchronous.
 *
 * @param unit - The class under test, or a provider of it.
 * @param options - The `mock` function that makes the stubs' methods, the dependencies to `keep` real, and any
 *   `values`.
 */
export function isolateAsync<T, M, V extends readonly unknown[] = unknown[]>(
  unit: Constructor<T> | Provider<T>,
  options: IsolateOptions<M, V>,
): Promise<Isolated<T, M>>;
/**
 * The same, as the container would build it.
 *
 * @param container - The application's container, which is left as it is.
 * @param unit - The key of the service under test, or a provider of it.
 * @param options - The `mock` function that makes the stubs' methods, the dependencies to `keep` real, and any
 *   `values`.
 */
export function isolateAsync<T, M, V extends readonly unknown[] = unknown[]>(
  container: Container,
  unit: Key<T> | Provider<T>,
  options: IsolateOptions<M, V>,
): Promise<Isolated<T, M>>;
export async function isolateAsync<T, M>(...args: Arguments<T, M>): Promise<Isolated<T, M>> {
  const bench = new Bench('isolateAsync', args);
  try {
    const { context, node } = bench.prepare();
    return bench.around((await context.getAsync(node)).value, context.scope!);
  } catch (error) {
    await bench.abandon();
    throw error;
  }
}

/** The clone, the scope and the stubs that one unit is built with. */
class Bench<T, M> {
  private readonly node: GraphNode;
  private readonly unit: Unit;
  private readonly doubles: Doubles;
  private readonly container: Container;
  private readonly scope: Scope;
  private readonly stubOf: StubOf<M>;
  private readonly setup: IsolateOptions<M>['setup'];
  private rollBack: (() => void) | undefined;

  constructor(verb: string, args: Arguments<T, M>) {
    const [original, subject, options] = (aSubject[1](args[0]) ? [new Container(), ...args] : args) as [
      Container,
      Subject<T>,
      IsolateOptions<M>,
    ];
    this.container = hostOf(original, verb).container.clone();
    checkArgument(verb, 'the unit', subject, aSubject);
    const call = `${verb}(${nameOfSubject(verb, subject)})`;
    checkArgument(call, 'the options', options, ['an object such as { mock: vi.fn }', anObject[1]]);
    checkOptions(call, options, {
      mock: aFunction,
      keep: listOf('an array of keys', anInjectable),
      values: listOf('an array of pairs such as [[key, value]]', aPair),
      setup: aFunction,
    });
    const wishes = { mock: checkedMock(call, options.mock), keep: options.keep ?? [], values: new Map(options.values) };

    const host = hostOf(this.container);
    this.doubles = new Doubles(call, wishes, host);
    this.unit = unitFor(call, host, subject);
    this.node = this.plan();
    this.doubles.checkAllUsed();

    this.scope = this.container.createScope();
    const stubOf = (dependency: Injectable): unknown => this.doubles.stubOf(dependency);
    this.stubOf = Object.assign(stubOf, { deep: stubOf }) as StubOf<M>;
    this.setup = options.setup;
  }

  prepare(): { context: Context; node: GraphNode } {
    const inner = this.setup?.(this.scope, this.stubOf);
    const scope = aScope[1](inner) ? (inner as Scope) : this.scope;
    const context = hostOf(this.container).context(scope);
    this.rollBack = prepareRollback(scope);
    return { context, node: this.doubles.keepValuesOf(scope) ? this.plan() : this.node };
  }

  around(unit: unknown, scope: Scope): Isolated<T, M> {
    const disposeSync = (): void => {
      this.rollBack?.();
      try {
        this.scope.disposeSync();
      } finally {
        this.container.disposeSync();
      }
    };
    const dispose = (): Promise<void> => this.dispose();
    const run = <R>(action: () => R): R => {
      checkArgument('run', 'the action', action, aFunction);
      return hostOf(this.container).runInScope(scope, action);
    };
    return { unit: unit as T, stubOf: this.stubOf, run, dispose, [ASYNC_DISPOSE]: dispose, [DISPOSE]: disposeSync };
  }

  /** Cleans up after a failure, which is the one for the caller to see. */
  abandon(): Promise<void> {
    return this.dispose().catch((error: unknown) => hostOf(this.container).report(error));
  }

  private plan(): GraphNode {
    return hostOf(this.container).plan((planner) => [this.doubles.plan(planner, this.unit)])[0];
  }

  private dispose(): Promise<void> {
    this.rollBack?.();
    return this.scope.dispose().finally(() => this.container.dispose());
  }
}

function checkedMock(call: string, mock: () => unknown): () => MockFunction {
  checkArgument(call, 'the option "mock"', mock, aFunction);
  try {
    if (typeof mock() === 'function') return mock as () => MockFunction;
  } catch {
    // A method that has lost its object, as `mock.fn` of node:test does.
  }
  throw invalid(`${call}: the option "mock" does not make a function.`, 'Pass vi.fn, jest.fn, or () => mock.fn().');
}
