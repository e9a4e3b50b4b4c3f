import type { Creation } from './creation.ts';
import type { OpenScope } from './open-scope.ts';
import type { Runtime } from './runtime.ts';

/** One call of `get`, `getAsync` or a lazy function. Given a `whole`, it is a stretch of that one in another scope. */
export class Call {
  /** As a place, it keeps what lasts as long as the call. */
  readonly whole: Call;

  constructor(
    readonly runtime: Runtime,
    readonly scope: OpenScope | undefined,
    /** The asynchronous creation that waits for the running code. Each sets it while its own code runs. */
    public creation: Creation | undefined,
    whole?: Call,
    /** The creation that called the container on the way here. Only then can one come to wait for itself. */
    readonly caller: Creation | null | undefined = creation,
    /** Whether it came through a lazy function or a stream. */
    readonly isDeferred = false,
  ) {
    this.whole = whole ?? this;
  }
}
