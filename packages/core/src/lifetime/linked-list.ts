/** The position of an item in a {@link LinkedList}. */
export interface Link<T> {
  readonly item: T;
  older: Link<T> | undefined;
  newer: Link<T> | undefined;
}

/** A list that items join and leave in any order. Doing that to a `Set` would cost as much as the rest of a request. */
export class LinkedList<T> {
  private newest: Link<T> | undefined = undefined;

  get isEmpty(): boolean {
    return this.newest === undefined;
  }

  add(item: T): Link<T> {
    const older = this.newest;
    const link = { item, older, newer: undefined };
    if (older !== undefined) older.newer = link;
    this.newest = link;
    return link;
  }

  /** Does nothing if the link has been removed already. */
  remove(link: Link<T>): void {
    const { older, newer } = link;
    link.older = undefined;
    link.newer = undefined;
    if (older !== undefined) older.newer = newer;
    if (newer !== undefined) newer.older = older;
    if (this.newest === link) this.newest = older;
  }

  some(matches: (item: T) => boolean): boolean {
    let link = this.newest;
    while (link !== undefined && !matches(link.item)) link = link.older;
    return link !== undefined;
  }

  /** Newest first. */
  links(): Link<T>[] {
    const links: Link<T>[] = [];
    let link = this.newest;
    while (link !== undefined) {
      links.push(link);
      link = link.older;
    }
    return links;
  }
}
