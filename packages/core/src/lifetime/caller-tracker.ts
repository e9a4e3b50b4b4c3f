/** @external */
interface Storage<T> {
  run<R>(value: T, action: () => R): R;
  getStore(): T | undefined;
  disable(): void;
}

/** @external */
interface Process {
  getBuiltinModule?(name: string): { AsyncLocalStorage?: new <T>() => Storage<T> } | undefined;
}

/**
 * Tells on whose behalf code runs after an `await`, where the runtime has an AsyncLocalStorage. That slows every
 * promise in the process, so it is on only while somebody is being tracked.
 */
export class CallerTracker<T> {
  private storage: Storage<T> | undefined = undefined;
  private tracked = 0;

  /** False before the first `track`, and where the runtime cannot tell. */
  get works(): boolean {
    return this.storage !== undefined;
  }

  get caller(): T | undefined {
    return this.storage?.getStore();
  }

  /** Pair each call with one of `release`. */
  track<R>(caller: T, action: () => R): R {
    this.storage ??= createStorage();
    this.tracked++;
    return this.storage === undefined ? action() : this.storage.run(caller, action);
  }

  /** Like `track`, and releases when the action has finished. */
  trackUntilSettled(caller: T, action: () => Promise<unknown> | undefined): Promise<unknown> | undefined {
    const release = (): void => this.release();
    let running: Promise<unknown> | undefined;
    try {
      running = this.track(caller, action);
      return running;
    } finally {
      if (running) running.then(release, release);
      else release();
    }
  }

  release(): void {
    this.tracked--;
    try {
      if (this.tracked === 0) this.storage?.disable();
    } catch {
      // workerd's storage cannot be disabled, and costs nothing when left on.
    }
  }
}

function createStorage<T>(): Storage<T> | undefined {
  const { process } = globalThis as { process?: Process };
  const Storage = process?.getBuiltinModule?.('node:async_hooks')?.AsyncLocalStorage;
  return Storage && new Storage<T>();
}
