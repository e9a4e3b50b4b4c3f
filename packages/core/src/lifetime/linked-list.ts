/** An item of a {@link LinkedList}, which alone writes these fields. */
export interface Linked<T> {
  older?: T | undefined;
  newer?: T | undefined;
}

/** A list that items join and leave in any order. A `Set` would add a third to a half to a request that uses it. */
export class LinkedList<T extends Linked<T>> {
  private newest: T | undefined = undefined;

  get isEmpty(): boolean {
    return this.newest === undefined;
  }

  add(item: T): void {
    const older = this.newest;
    item.older = older;
    if (older !== undefined) older.newer = item;
    this.newest = item;
  }

  /** Does nothing if the item has been removed already. */
  remove(item: T): void {
    const { older, newer } = item;
    item.older = undefined;
    item.newer = undefined;
    if (older !== undefined) older.newer = newer;
    if (newer !== undefined) newer.older = older;
    if (this.newest === item) this.newest = older;
  }

  some(matches: (item: T) => boolean): boolean {
    let item = this.newest;
    while (item !== undefined && !matches(item)) item = item.older;
    return item !== undefined;
  }

  /** Newest first. */
  items(): T[] {
    const items: T[] = [];
    for (let item = this.newest; item !== undefined; item = item.older) items.push(item);
    return items;
  }
}
