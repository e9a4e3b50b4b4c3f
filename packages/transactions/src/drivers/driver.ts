/** A transaction that a library has begun. Exactly one of its methods is called, once. */
export interface Begun {
  /** What the library handed over. */
  readonly value: unknown;
  commit(): Promise<unknown>;
  rollBack(cause: unknown): Promise<unknown>;
}

/** How the transactions of one `useTransaction` begin. */
export interface Driver {
  begin(dependencies: unknown[]): Promise<Begun>;
  /** Makes a savepoint. Undefined if inner scopes only join. */
  readonly beginNested: ((outer: unknown) => Promise<Begun>) | undefined;
  /** For a real transaction, and not for a savepoint. */
  readonly beforeCommit: ((transaction: unknown) => unknown) | undefined;
}
