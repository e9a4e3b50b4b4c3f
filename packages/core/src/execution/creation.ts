import { traced, type MortiseError } from '../errors/mortise-error.ts';
import type { Fill } from '../planning/context.ts';
import { store, type Cell } from './caches.ts';
import { contextFor, finish, make } from './instances.ts';
import type { OpenScope } from './open-scope.ts';
import type { Runner } from './runner.ts';
import type { Runtime } from './runtime.ts';

/** Instances travel in a box, so that one which is itself a promise is never awaited. */
export interface Box {
  readonly value: unknown;
}

/** What a resolve carries across its pauses. */
export interface Flow {
  scope: OpenScope | undefined;
  resolution: Map<Runner, Cell> | undefined;
}

/** Yields the instance of a node, or its creation if that must be waited for. */
type Evaluate = (runner: Runner, scope: OpenScope | undefined) => unknown;

/**
 * One asynchronous instance on its way. Concurrent callers share it. It tells its listeners directly, so a resolve
 * costs a promise for each asynchronous factory and not for each service above one.
 */
export class Creation implements Flow {
  state: 'gathering' | 'running' | 'done' = 'gathering';
  value: unknown = undefined;
  failure: MortiseError | undefined = undefined;
  /** The creations that this one has waited for. */
  waitsFor: Creation[] | undefined = undefined;

  private listeners: (() => void)[] | undefined = undefined;
  /** The dependencies not yet there, and one more until all have been asked for. */
  private missing = 1;

  constructor(
    readonly runner: Runner,
    public scope: OpenScope | undefined,
    public resolution: Flow['resolution'],
    /** The creation that this one is for. A singleton is for everybody, and has none. */
    readonly parent: Creation | undefined,
    private cell: Cell | undefined,
    private readonly fill: Fill | undefined,
  ) {}

  /** Asks for the dependencies. It may be done on return, and never throws. */
  start(evaluate: Evaluate): void {
    const { runner, scope } = this;
    const { runtime, inputs } = runner;
    if (this.cell !== undefined) this.cell.creation = this;
    (scope ?? runtime).beginWork();
    runtime.runnerOf(runner.node).inFlight++;

    const args = new Array<unknown>(inputs.length);
    const leave = enter(runtime, this, this);
    try {
      for (let position = 0; position < args.length; position++) {
        const arg = (args[position] = evaluate(inputs[position]!, scope));
        if (arg instanceof Creation) this.await(arg, args, position);
      }
    } catch (error) {
      this.fail(error);
    } finally {
      leave();
    }
    this.proceed(args);
  }

  /** Calls `listener` when this is done, in the asynchronous context of whoever started it. */
  whenDone(listener: () => void): void {
    this.listeners = withItem(this.listeners, listener);
  }

  waitFor(other: Creation): void {
    this.waitsFor = withItem(this.waitsFor, other);
  }

  /** A promise of its own for one more caller. */
  promise(): Promise<Box> {
    return new Promise((resolve, reject) => {
      this.whenDone(() => (this.failure === undefined ? resolve({ value: this.value }) : reject(this.failure)));
    });
  }

  private await(input: Creation, args: unknown[], position: number): void {
    this.missing++;
    const resume = (): void => {
      if (input.failure !== undefined) return this.fail(input.failure);
      args[position] = input.value;
      this.proceed(args);
    };
    // Somebody else's creation ends in their asynchronous context. Only a promise leads back to ours.
    if (input.parent === this) input.whenDone(resume);
    else input.promise().then(resume, resume);
  }

  private proceed(resolved: unknown[]): void {
    if (this.state === 'done' || --this.missing > 0) return;
    const { runner, scope } = this;
    const { runtime, node } = runner;
    const createAsync = node.definition?.createAsync;
    const leave = enter(runtime, this, this);
    let result: unknown;
    try {
      if (runtime.disposed) throw runtime.disposedError();
      const args = this.fill === undefined ? resolved : this.fill(resolved);
      this.state = 'running';
      if (node.form === 'await') result = (node.target as (...args: unknown[]) => unknown)(...args);
      else result = createAsync ? createAsync(args, contextFor(runner, scope)) : make(runner, args, scope);
    } catch (error) {
      return this.fail(error);
    } finally {
      leave();
    }
    if (!node.awaits) return this.succeed(result);
    Promise.resolve(result).then(
      (instance) => this.succeed(instance),
      (error: unknown) => this.fail(error),
    );
  }

  private succeed(instance: unknown): void {
    const { runner, scope, cell } = this;
    const leave = enter(runner.runtime, this, this);
    try {
      this.value = finish(runner, instance, scope);
      if (cell !== undefined) store(runner, cell, scope, instance);
    } catch (error) {
      this.failure = traced(error, runner.node);
    } finally {
      leave();
    }
    this.end();
  }

  private fail(error: unknown): void {
    if (this.state === 'done') return;
    this.failure = traced(error, this.runner.node);
    this.end();
  }

  private end(): void {
    const { runner, scope, cell, listeners } = this;
    const { runtime } = runner;
    if (cell !== undefined) cell.creation = undefined;
    this.state = 'done';
    // Lazy functions remember the creation that made them, so it must let go of its scope and its callers.
    this.scope = this.resolution = this.cell = this.waitsFor = this.listeners = undefined;
    runtime.runnerOf(runner.node).inFlight--;
    (scope ?? runtime).endWork();
    if (listeners !== undefined) for (const listener of listeners) listener();
  }
}

/** A literal of one is much smaller than an empty array that has grown. */
function withItem<T>(list: T[] | undefined, item: T): T[] {
  if (list === undefined) return [item];
  list.push(item);
  return list;
}

/** Puts the state of one resolve back in place for a synchronous stretch of it. Returns what undoes that. */
export function enter(runtime: Runtime, flow: Flow, creation: Creation | undefined): () => void {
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
