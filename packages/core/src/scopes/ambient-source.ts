import type { Scope } from '../lifestyles/scope.ts';

/** Carries a scope along asynchronous calls, for one container. */
export interface AmbientSource {
  /** The scope of the running code. It may have ended. */
  current(): Scope | undefined;
  /**
   * What was last given to `run` around the running code, by this extension's source for any host that `accepts` takes.
   * Without it, a child container builds its own of each singleton that reaches `current`.
   *
   * @param accepts - Says whether the scopes of a host count.
   */
  innermost?(accepts: (host: object) => boolean): Scope | undefined;
  /**
   * Runs `action` with `scope` as the current one, or with none.
   *
   * @param scope - The scope to enter, or undefined to run outside any.
   * @param action - Must be called at once.
   * @returns What `action` returned.
   */
  run<R>(scope: Scope | undefined, action: () => R): R;
}
