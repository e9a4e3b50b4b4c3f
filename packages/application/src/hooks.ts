/** What to do with a managed service. Each function may be asynchronous, and its signal fires when it is given up. */
export interface ServiceHooks<T> {
  /** Runs once every managed service that this one can reach has started. */
  readonly start?: ((service: T, signal: AbortSignal) => unknown) | undefined;
  /** Runs if `start` succeeded or, where there is no `start`, if the service was created. */
  readonly stop?: ((service: T, signal: AbortSignal) => unknown) | undefined;
  /** The service is down if this throws, returns `false` or takes too long. */
  readonly health?: ((service: T, signal: AbortSignal) => unknown) | undefined;
  /** It brings work in, as a server or a queue's consumer does, so it starts last and stops first. */
  readonly ingress?: boolean | undefined;
  /** With `false`, the application stays ready while this service is down. Default `true`. */
  readonly critical?: boolean | undefined;
}

/** What this package's own services add. */
export interface OwnHooks<T> extends ServiceHooks<T> {
  /** Names what a `stop` that is overdue is waiting for. */
  readonly pending?: ((service: T) => readonly string[]) | undefined;
}
