import type { OpenScope } from './open-scope.ts';

/** An asynchronous creation, as the code that runs on its behalf sees it. */
export interface Waiting {
  readonly done: boolean;
}

/** One call of `get`, `getAsync` or a lazy function. Where that moves to another scope, a further `Call` continues it. */
export class Call {
  /** The call that the user made. As a place, it keeps what lasts as long as that call. */
  readonly original: Call;
  /** The opened place whose instance is being built. */
  filling: object | undefined;

  constructor(
    /** Tells its container from others. */
    readonly runtime: object,
    readonly scope: OpenScope | undefined,
    /** The creation that waits for the running code. Each sets it while its own code runs. */
    public creation: Waiting | undefined,
    /** The creation whose factory called the container on the way here. Only then can one come to wait for itself. */
    readonly caller: Waiting | undefined,
    continued?: Call,
    /** Whether it came through a lazy function or a stream. */
    readonly isDeferred = false,
  ) {
    this.original = continued === undefined ? this : continued.original;
    this.filling = continued?.filling;
  }

  get kind(): 'call' {
    return 'call';
  }
}
