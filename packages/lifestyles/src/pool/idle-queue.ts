/** What a queue keeps in each member, so that joining and leaving allocate nothing. */
export interface Queued<T> {
  older: T | undefined;
  newer: T | undefined;
  idleSince: number;
}

/** A longer delay overflows, and the timer fires at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** The members that nobody is using, least recently used first. One timer expires those that stay too long. */
export class IdleQueue<T extends Queued<T>> {
  oldest: T | undefined = undefined;
  private newest: T | undefined = undefined;
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;

  constructor(
    private readonly limit: number,
    /** It must remove the member. */
    private readonly expire: (member: T) => void,
  ) {}

  add(member: T): void {
    const older = this.newest;
    member.older = older;
    if (older) older.newer = member;
    else this.oldest = member;
    this.newest = member;
    if (this.limit === Infinity) return;
    member.idleSince = performance.now();
    if (this.timer === undefined) this.wakeIn(this.limit);
  }

  /** Does nothing if it is no member. */
  remove(member: T): void {
    const { older, newer } = member;
    if (older) older.newer = newer;
    else if (this.oldest === member) this.oldest = newer;
    if (newer) newer.older = older;
    else if (this.newest === member) this.newest = older;
    member.older = undefined;
    member.newer = undefined;
  }

  stopTimer(): void {
    clearTimeout(this.timer);
  }

  private wakeIn(delay: number): void {
    this.timer = setTimeout(() => this.sweep(), Math.min(delay, LONGEST_DELAY));
    // A browser's timer is a number.
    this.timer.unref?.();
  }

  private sweep(): void {
    const now = performance.now();
    while (this.oldest && this.oldest.idleSince + this.limit <= now) this.expire(this.oldest);
    this.timer = undefined;
    if (this.oldest) this.wakeIn(this.oldest.idleSince + this.limit - now);
  }
}
