import type { Named } from './named.ts';
import type { Stream } from './stream.ts';

// What unit tests get in place of a view: a collection whose one element is a stub.

export function streamOfOne(stub: unknown): Stream<unknown> {
  return Object.assign([stub], {
    async *[Symbol.asyncIterator]() {
      yield stub;
    },
  });
}

export function anyNameFor(stub: unknown): Named<unknown> {
  return { names: ['stub'], has: () => true, get: () => stub, getAsync: async () => stub };
}
