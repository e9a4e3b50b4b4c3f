import type { Container } from '../container/container.ts';

/** Keeps at most one instance of each component. Get one from {@link Places}; a scope is one too. */
export interface Place {
  /** Carries the type. It does not exist at run time. */
  readonly '~place': true;
}

/** A place that a lifestyle opened. Its instances are built outside any scope. */
export interface OwnPlace extends Place {
  /** Disposes its instances now, outside any scope. Otherwise the container does at its end. */
  dispose(): Promise<void>;
}

/** The places that a lifestyle can use. It is one object for each component, so state can be kept under it. */
export interface Places {
  /** The component's container, under which to keep state that its components share. */
  readonly container: Container;
  /** Lasts for this call of `get`, `getAsync` or a lazy function. */
  readonly call: Place;
  /**
   * The opened place whose instance needs this one, directly or through transients. It may be another lifestyle's.
   * Return it to keep a service and its dependencies together.
   */
  readonly filling: OwnPlace | undefined;
  /** Opens an empty place. */
  open(): OwnPlace;
}
