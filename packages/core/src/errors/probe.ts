/** Reads a property of anything that a user supplied. A strict proxy throws for one that it lacks; this does not. */
export function probe(value: unknown, property: PropertyKey): unknown {
  try {
    return (value as Record<PropertyKey, unknown> | null | undefined)?.[property];
  } catch {
    return undefined;
  }
}

export function ignore(): void {}

/** Whether `result` is a promise that nothing is going to await. If so its rejection is not left unhandled. */
export function isStrayPromise(result: unknown): boolean {
  if (probe(result, 'then') === undefined || !(result instanceof Promise)) return false;
  result.catch(ignore);
  return true;
}
