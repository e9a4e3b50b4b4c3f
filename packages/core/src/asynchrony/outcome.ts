import type { Creation, Listener } from './creation.ts';

/** An instance that needed no creation. */
export interface Existing {
  readonly kind: 'existing';
  readonly instance: unknown;
}

/** What beginning a resolve gives. An instance travels in one, so that it is never awaited, even if it has a `then`. */
export type Outcome = Existing | Creation;

export function existing(instance: unknown): Existing {
  return { kind: 'existing', instance };
}

/** The promise of `getAsync`. It settles at the moment when the creation ends, before a waiting disposal goes on. */
export function promiseOf(outcome: Outcome): Promise<unknown> {
  if (outcome.kind === 'existing') return Promise.resolve(outcome.instance);
  return new Promise((resolve, reject) => outcome.whenDone(new Settler(resolve, reject)));
}

class Settler implements Listener {
  constructor(
    private readonly resolve: (instance: unknown) => void,
    private readonly reject: (error: unknown) => void,
  ) {}

  hear(creation: Creation): void {
    if (creation.failure === undefined) this.resolve(creation.instance);
    else this.reject(creation.takeError());
  }
}
