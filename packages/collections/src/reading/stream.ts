import type { Context, GraphNode } from '@mortise/core/extend';
import { places, placesAsync, resolve, resolveAsync } from './pass.ts';
import { lengthOf, placeAt, stretches } from './stretches.ts';
import type { Sources } from './sources.ts';

/** A collection that builds nothing until iterated, and then each element by its own lifestyle. */
export interface Stream<T> extends Iterable<T>, AsyncIterable<T> {
  /** Counts the elements without building them. */
  readonly length: number;
  /**
   * Builds one element. A negative index counts from the end.
   *
   * @param index - The element's position, from 0.
   * @returns The element, or undefined if the index is out of range.
   */
  at(index: number): T | undefined;
}

export class LazyStream implements Stream<unknown> {
  constructor(
    private readonly sources: Sources,
    /** The nodes, if there are no sequences or partitions, so that the usual pass needs no generator. */
    private readonly fixed: readonly GraphNode[] | undefined,
    private readonly context: Context,
  ) {}

  get length(): number {
    return lengthOf(stretches(this.sources, this.context));
  }

  at(index: number): unknown {
    const place = placeAt(stretches(this.sources, this.context), index);
    return place && resolve(place, this.context);
  }

  [Symbol.iterator](): Iterator<unknown> {
    const { fixed, sources, context } = this;
    return fixed !== undefined && sources.group.extended.isEmpty ? new FixedPass(fixed, context) : this.pass();
  }

  // Not an async generator, which would await an element that is itself a promise.
  [Symbol.asyncIterator](): AsyncIterator<unknown> {
    const pass = placesAsync(this.sources, this.context);
    return {
      next: async () => {
        for (;;) {
          const step = await pass.next();
          if (step.done) return { done: true, value: undefined };
          const made = await resolveAsync(step.value, this.context);
          if (made !== undefined && !step.value.module?.removed) return { done: false, value: made.value };
        }
      },
      return: () => pass.return(undefined),
    };
  }

  private *pass(): Generator<unknown> {
    for (const place of places(this.sources, this.context)) yield resolve(place, this.context);
  }
}

class FixedPass implements Iterator<unknown> {
  private index = 0;

  constructor(
    private readonly nodes: readonly GraphNode[],
    private readonly context: Context,
  ) {}

  next(): IteratorResult<unknown> {
    const node = this.nodes[this.index];
    this.index++;
    return node === undefined ? { done: true, value: undefined } : { done: false, value: this.context.get(node) };
  }
}
