/**
 * The strongly connected components of what `roots` reach, each after those that it leads to. It is Tarjan's algorithm
 * without recursion, because a chain of lazy dependencies may be of any length.
 */
export function* circlesOf<N>(roots: readonly N[], edges: (node: N) => readonly N[]): Iterable<N[]> {
  /** The nodes whose circle is not known yet. */
  const open: N[] = [];
  /** A node's position in `open`, or Infinity once it has left. */
  const positions = new Map<N, number>();
  const path: { readonly position: number; lowest: number; readonly rest: N[] }[] = [];
  const enter = (node: N): void => {
    const position = open.length;
    open.push(node);
    positions.set(node, position);
    path.push({ position, lowest: position, rest: [...edges(node)] });
  };

  for (const root of roots) {
    if (!positions.has(root)) enter(root);
    while (path.length > 0) {
      const visit = path.at(-1)!;
      const next = visit.rest.pop();
      if (next !== undefined) {
        if (positions.has(next)) visit.lowest = Math.min(visit.lowest, positions.get(next)!);
        else enter(next);
        continue;
      }
      path.pop();
      const caller = path.at(-1);
      if (caller) caller.lowest = Math.min(caller.lowest, visit.lowest);
      if (visit.lowest < visit.position) continue;
      const circle = open.splice(visit.position);
      for (const node of circle) positions.set(node, Infinity);
      yield circle;
    }
  }
}
