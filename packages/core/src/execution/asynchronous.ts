import { traced } from '../errors/mortise-error.ts';
import { ignore } from '../lifetime/lifetime.ts';
import type { Fill } from '../planning/context.ts';
import { cellFor, chooseBranch, store, type Cell } from './caches.ts';
import { checkNoDeadlock, checkNoRecursion } from './deadlock.ts';
import type { Entry } from './entry.ts';
import { cycleAt } from './failures.ts';
import { contextFor, finish, make } from './instances.ts';
import { findUnready } from './readiness.ts';
import type { Runner } from './runner.ts';
import type { OpenScope } from './scope.ts';

/** Instances travel in a box, so that one which is itself a promise is never awaited. */
export interface Box {
  readonly value: unknown;
}

/** One asynchronous instance on its way. Concurrent callers share it. */
export class Creation {
  state: 'gathering' | 'running' | 'done' = 'gathering';
  /** The creations that this one has waited for. */
  waitsFor: Creation[] = [];
  readonly promise: Promise<Box>;
  settle!: (result: Promise<Box>) => void;

  constructor(
    readonly runner: Runner,
    public scope: OpenScope | undefined,
    public resolution: Map<Runner, Cell> | undefined,
    /** The creation that this one is for. A singleton is for everybody, and has none. */
    readonly parent: Creation | undefined,
  ) {
    this.promise = new Promise((resolve) => (this.settle = resolve));
    // A sibling may fail first, and then nobody waits for this one.
    this.promise.catch(ignore);
  }
}

/** Resolves an entry for `getAsync`. Returns the instance if nothing needs awaiting, else its {@link Creation}. */
export function beginResolve(
  entry: Entry,
  scope: OpenScope | undefined,
  caller: Creation | undefined,
  fill?: Fill,
): unknown {
  const { runner } = entry;
  const { runtime, node } = runner;
  if (findUnready(runner, scope, true) === undefined) return entry.resolveIn(scope, fill);

  const flow = { scope, resolution: node.keptPerResolve ? new Map<Runner, Cell>() : undefined };
  if (caller === undefined) return within(runner, flow, undefined, () => evaluate(runner, scope, fill));

  let result: unknown;
  const release = (): void => void runtime.lazyWaits--;
  runtime.lazyWaits++;
  try {
    return (result = within(runner, flow, caller, () => evaluate(runner, scope, fill)));
  } finally {
    if (result instanceof Creation) result.promise.then(release, release);
    else release();
  }
}

/** `getAsync` on a container or a scope. */
export function resolveAsync(entry: Entry, scope: OpenScope | undefined): unknown {
  const result = beginResolve(entry, scope, entry.runner.runtime.creation);
  return result instanceof Creation ? result.promise.then((box) => box.value) : result;
}

function evaluate(runner: Runner, scope: OpenScope | undefined, fill?: Fill): unknown {
  const { runtime, node } = runner;
  if (runner.made) return runner.instance;
  if (runner.settled) return runtime.entryOf(node).build(scope);

  const chosen = runner.keep === 'branch' ? chooseBranch(runner, scope) : runner;
  const cell = fill === undefined ? cellFor(chosen, scope) : undefined;
  if (cell?.made) return cell.instance;
  if (cell?.building) throw cycleAt(node);

  const caller = runtime.creation;
  let creation = cell?.creation;
  if (creation !== undefined) {
    if (runtime.lazyWaits > 0) checkNoDeadlock(creation, caller);
    caller?.waitsFor.push(creation);
    return creation;
  }

  if (runtime.lazyWaits > 0 && fill === undefined) checkNoRecursion(chosen, scope, caller);
  const { livesLong } = chosen;
  creation = new Creation(chosen, livesLong ? undefined : scope, runtime.resolution, livesLong ? undefined : caller);
  caller?.waitsFor.push(creation);
  const begin = produce.bind(undefined, creation, cell, fill);
  creation.settle(livesLong ? runtime.runInScope(undefined, begin) : begin());
  return creation;
}

async function produce(creation: Creation, cell: Cell | undefined, fill: Fill | undefined): Promise<Box> {
  const { runner, scope } = creation;
  const { runtime, node } = runner;
  const owner = scope ?? runtime;
  const counted = runtime.runnerOf(node);
  if (cell !== undefined) cell.creation = creation;
  owner.beginWork();
  counted.inFlight++;
  try {
    // Not `within` and `map`: this recursion may go 1,000 deep, and has no stack frames to spare.
    let args: unknown[] = [];
    const leave = enter(runner, creation, creation);
    try {
      for (const input of runner.inputs) args.push(evaluate(input, scope));
    } finally {
      leave();
    }
    if (args.some((arg) => arg instanceof Creation)) {
      const boxes = await Promise.all(args.map((arg) => (arg instanceof Creation ? arg.promise : { value: arg })));
      args = boxes.map((box) => box.value);
    }
    if (runtime.disposed) throw runtime.disposedError();
    if (fill !== undefined) args = fill(args);

    creation.state = 'running';
    const createAsync = asynchronousPart(runner, args, scope);
    const instance =
      createAsync === undefined
        ? within(runner, creation, creation, () => make(runner, args, scope))
        : await within(runner, creation, creation, createAsync);
    within(runner, creation, creation, () => finish(runner, instance, scope));
    if (cell !== undefined) store(runner, cell, scope, instance);
    return { value: instance };
  } catch (error) {
    throw traced(error, node);
  } finally {
    if (cell !== undefined) cell.creation = undefined;
    // Lazy functions remember the creation that made them, so it must let go of its scope.
    creation.state = 'done';
    creation.scope = creation.resolution = undefined;
    creation.waitsFor.length = 0;
    counted.inFlight--;
    owner.endWork();
  }
}

function asynchronousPart(runner: Runner, args: unknown[], scope: OpenScope | undefined): (() => unknown) | undefined {
  const { form, target, definition } = runner.node;
  if (form === 'await') return () => (target as (...args: unknown[]) => unknown)(...args);
  const createAsync = definition?.createAsync;
  return createAsync && (() => createAsync(args, contextFor(runner, scope)));
}

type Flow = Pick<Creation, 'scope' | 'resolution'>;

/** Puts the state of one resolve back in place for a synchronous stretch of it. Returns what undoes that. */
function enter({ runtime }: Runner, flow: Flow, creation: Creation | undefined): () => void {
  const { scope, resolution, creation: outer } = runtime;
  runtime.scope = flow.scope;
  runtime.resolution = flow.resolution;
  runtime.creation = creation;
  return () => {
    runtime.scope = scope;
    runtime.resolution = resolution;
    runtime.creation = outer;
  };
}

function within<R>(runner: Runner, flow: Flow, creation: Creation | undefined, action: () => R): R {
  const leave = enter(runner, flow, creation);
  try {
    return action();
  } finally {
    leave();
  }
}
