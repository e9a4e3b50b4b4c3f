import type { Dependency, Injectable, Provider, Resolved, Scope } from '@mortise/core';
import { aFunction, checkArgument, checkDependencies, checkOptions, defineDependency } from '@mortise/core/extend';
import { defineLifestyle, defineProvider, nameOf, type Context, type Rule } from '@mortise/core/extend';
import { beginByCallback } from './drivers/callback.ts';
import type { Driver } from './drivers/driver.ts';
import { beginBySteps } from './drivers/steps.ts';
import { Choices } from './scopes/choices.ts';
import { ScopeInputs } from './scopes/scope-inputs.ts';
import { checkMayHoldTransaction, UnitOfWork } from './scopes/unit-of-work.ts';

/** Hands a transaction to its scope. It resolves when that is to commit, and rejects when it is to roll back. */
export type RunTransaction = <T>(transaction: T) => Promise<HandedOver<T>>;

/** What `run` resolves to. A library passes that on, which is how the compiler learns the type of its transactions. */
export interface HandedOver<T> {
  /** Carries the type. It does not exist at run time. */
  readonly '~transaction': T;
}

/** The options of {@link useTransaction}. */
export interface TransactionOptions<T> {
  /** Gives an inner scope a savepoint, so that it can fail alone. Without it, the failure fails the outer commit. */
  readonly nested?: ((outer: T, run: RunTransaction) => PromiseLike<unknown>) | undefined;
  /** Runs last before the commit, after every hook. If it fails, the transaction rolls back. */
  readonly beforeCommit?: ((transaction: T) => unknown) | undefined;
}

/** For a library that takes no callback. After `begin`, exactly one of the other two is called, once. */
export interface TransactionSteps<Args extends readonly unknown[], T> extends TransactionOptions<T> {
  /**
   * @param dependencies - The services that the list of `useTransaction` names, in order.
   * @returns The transaction, which consumers are given.
   */
  begin(...dependencies: Args): T | PromiseLike<T>;
  /**
   * It must release the connection even if it fails.
   *
   * @param transaction - What `begin` returned.
   */
  commit(transaction: T): unknown;
  /** @param transaction - What `begin` returned. Release its connection even if the rollback fails. */
  rollback(transaction: T): unknown;
}

/** Any other result. Unlike `unknown`, it does not swallow the rest of a union. */
type Other = NonNullable<unknown> | null | void;

type Callback = (...args: unknown[]) => PromiseLike<unknown>;
type Steps = TransactionSteps<unknown[], unknown>;

const VERB = 'useTransaction';
const STEPS = ['begin', 'commit', 'rollback'] as const;

const OPTION_RULES = { nested: aFunction, beforeCommit: aFunction };

const aWay: Rule = [
  'a function or { begin, commit, rollback }',
  (way) => typeof way === 'function' || (typeof way === 'object' && way !== null),
];

/** It is `scoped`, but refuses at every resolve, also when the scope still keeps a transaction that has ended. */
const whileRunning = /* @__PURE__ */ defineLifestyle({
  name: 'scoped',
  keep: 'scope',
  place(scope) {
    if (scope !== undefined) checkMayHoldTransaction(scope, 'A transaction');
    return scope;
  },
});

/**
 * An asynchronous scoped service that is a transaction. It begins when it is first needed, commits when its scope
 * completes, and rolls back at any other end. `begin` is given the dependencies, and then the callback for the library.
 *
 * @param dependencies - What the transaction needs in order to begin, such as the database.
 * @param begin - Starts the library's transaction with `run` as its callback, and returns the library's promise.
 * @param options - `nested` for savepoints, and a last check in `beforeCommit`.
 *
 * @example
 * container.register(Tx, useTransaction([Db], (db, run) => db.transaction(run)));
 */
export function useTransaction<const D extends readonly Injectable[], T = never>(
  dependencies: D,
  begin: (...args: [...Resolved<D>, run: RunTransaction]) => PromiseLike<HandedOver<T> | Other>,
  options?: TransactionOptions<T>,
): Provider<T>;
/**
 * The same, for a library that takes no callback.
 *
 * @param dependencies - What the transaction needs in order to begin, such as the database.
 * @param steps - The functions `begin`, `commit` and `rollback`.
 * @param options - `nested` for savepoints, and a last check in `beforeCommit`.
 *
 * @example
 * container.register(Tx, useTransaction([Pool], { begin, commit, rollback }));
 */
export function useTransaction<const D extends readonly Injectable[], T>(
  dependencies: D,
  steps: TransactionSteps<Resolved<D>, T>,
  options?: TransactionOptions<T>,
): Provider<T>;
export function useTransaction(
  dependencies: readonly Injectable[],
  given: unknown,
  options?: TransactionOptions<unknown>,
): Provider<unknown> {
  checkArgument(VERB, 'the second argument', given, aWay);
  const way = given as Callback | Steps;
  checkOptions(VERB, options, OPTION_RULES);
  if (typeof way !== 'function') checkSteps(way);
  const needed = typeof way === 'function' ? way.length - 1 : way.begin.length;
  const parts = checkDependencies(VERB, dependencies, needed);
  return defineProvider({
    kind: 'transaction',
    lifestyle: whileRunning,
    owned: false,
    dependencies: [beginning(parts, driverFor(way, options))],
    createAsync: (begin) => begin(),
  });
}

function checkSteps(steps: Steps): void {
  for (const step of STEPS) checkArgument(VERB, step, steps[step], aFunction);
  // An instance of a class may have fields of its own.
  if (Object.getPrototypeOf(steps) !== Object.prototype) return;
  checkOptions(VERB, steps, { begin: aFunction, commit: aFunction, rollback: aFunction, ...OPTION_RULES });
}

function driverFor(way: Callback | Steps, options: TransactionOptions<unknown> | undefined): Driver {
  const isCallback = typeof way === 'function';
  const steps = isCallback ? undefined : way;
  const nested = options?.nested ?? steps?.nested?.bind(steps);
  return {
    begin: (args) => (isCallback ? beginByCallback((run) => way(...args, run)) : beginBySteps(way, args)),
    beginNested: nested && ((outer) => beginByCallback((run) => nested(outer, run as RunTransaction))),
    beforeCommit: options?.beforeCommit ?? steps?.beforeCommit?.bind(steps),
  };
}

/** Yields the function that begins the transaction. A provider alone would not learn its scope, nor its graph. */
function beginning(parts: readonly Injectable[], driver: Driver): Dependency<() => Promise<unknown>> {
  return defineDependency({
    name: VERB,
    parts,
    plan(planner) {
      const name = planner.consumer ? nameOf(planner.consumer.service) : 'A transaction';
      const dependencies = parts.map((part) => planner.plan(part));
      // A decorator may tie the transaction to a user too, as for row-level security.
      const decorated = planner.consumer && planner.find(planner.consumer.service);
      const inputs = new ScopeInputs(name, decorated ? [...dependencies, decorated] : dependencies);
      const choices = new Choices(dependencies);
      const create = (args: unknown[], context: Context): unknown => {
        const scope = context.scope!;
        const mayJoin = (inner: Scope): boolean => inputs.areInherited(inner, context);
        const chosen = choices.madeIn(context);
        return () => UnitOfWork.of(scope, name).begin({ name, driver, args, chosen, mayJoin });
      };
      // Unlike `contextual`, this says that nothing is resolved later. The container would otherwise look for a cycle with
      // an AsyncLocalStorage while the transaction begins, which slows every promise in the process.
      return planner.node({ kind: 'transaction-source', label: VERB, dependencies, deferred: [], create });
    },
  });
}
