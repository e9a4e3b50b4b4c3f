import type { Class, Key } from '../keys/key.ts';

/** The injection point that asks for a service. */
export interface Consumer {
  readonly service: Key<unknown>;
  /** Undefined when a factory makes the consumer. */
  readonly implementation?: Class;
  /** The index in the consumer's dependency list. */
  readonly position: number;
}

/** What a `when` predicate is told. */
export interface Request {
  readonly service: Key<unknown>;
  /** The arguments of a family member; empty for any other key. */
  readonly args: readonly Key<unknown>[];
  /** Undefined when the service is resolved directly. */
  readonly consumer?: Consumer;
}
