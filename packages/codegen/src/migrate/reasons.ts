/** A condition, which counts if it is truthy, and what to say if so. */
export type Reason = readonly [condition: unknown, words: string];

export function firstThatApplies(reasons: readonly Reason[]): string | undefined {
  return reasons.find(([condition]) => condition)?.[1];
}
