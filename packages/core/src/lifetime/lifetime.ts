import type { MortiseError } from '../errors/mortise-error.ts';
import type { AbortOptions } from '../lifestyles/scope.ts';
import type { Callback } from './agenda.ts';
import { Disposal } from './disposal.ts';
import { checkAbortOptions } from './signal.ts';
import { attempt, type Disposer, type Task } from './task.ts';

/** Something in flight that disposal must wait for. The lifetime links them in a list. */
export interface Work {
  readonly kind: 'creation' | 'hold';
  readonly name: string;
  readonly done: boolean;
  /** Makes it fail now, whatever it is waiting for. */
  giveUp(error: MortiseError): void;
  older: Work | undefined;
  newer: Work | undefined;
}

/** Something with an end of its own, which must come before that of the lifetime round it. */
export interface Inner {
  /** It must settle soon after its signal has fired. */
  dispose(options: AbortOptions): Promise<void>;
  disposeSync(): void;
}

/** A place in the list of what ends first. Joining and leaving a `Set` would cost several times a whole request. */
export interface Link {
  readonly item: Inner | Callback;
  /** Whether it waits for the next round of a disposal: a callback does, and what a disposer has opened. */
  readonly waits: boolean;
  /** Told if the lifetime round it is what ends it. */
  onInterrupt: ((item: never) => void) | undefined;
  older: Link | undefined;
  newer: Link | undefined;
}

export const DONE: Promise<void> = Promise.resolve();

/** The life of a scope or a container: what it must dispose, and what it must wait for. */
export abstract class Lifetime {
  disposed = false;
  /** Set while it is being disposed. */
  disposal: Disposal | undefined = undefined;
  /** Newest first. */
  protected owned: Task | undefined = undefined;
  private newestWork: Work | undefined = undefined;
  /** What must end before its instances, newest first. */
  private first: Link | undefined = undefined;

  /** Takes a failure that has no caller left to go to. */
  abstract report(error: unknown): void;

  /** The error for one who comes too late. */
  abstract disposedError(): MortiseError;

  get isBusy(): boolean {
    return this.newestWork !== undefined;
  }

  get hasInnerScopes(): boolean {
    for (let link = this.first; link; link = link.older) if (link.item instanceof Lifetime) return true;
    return this.innerLifetimes().some((inner) => !inner.disposed);
  }

  /** Whether something keeps it fully usable, even if its disposal has been asked for. */
  get isHeld(): boolean {
    return this.work().some(({ kind }) => kind === 'hold');
  }

  /** Whether the running code is a disposer or a callback of something inside it. */
  get isCalledFromInside(): boolean {
    if (this.first === undefined && this.disposal?.inner === undefined) return false;
    return this.innerLifetimes().some((inner) => inner.disposal?.isCaller || inner.isCalledFromInside);
  }

  /** Takes over the disposal of `instance`. */
  track(instance: unknown, disposer: Disposer): void {
    this.owned = { instance, disposer, next: this.owned };
  }

  addFirst(item: Inner | Callback): Link {
    const older = this.first;
    const waits = Array.isArray(item) || this.disposal?.isCaller === true;
    const link = (this.first = { item, waits, onInterrupt: undefined, older, newer: undefined });
    if (older) older.newer = link;
    return link;
  }

  /** Does nothing if it has been removed or taken. */
  removeFirst(link: Link): void {
    const { older, newer } = link;
    link.older = link.newer = undefined;
    if (older) older.newer = newer;
    if (newer) newer.older = older;
    else if (this.first === link) this.first = older;
  }

  beginWork(work: Work): void {
    const older = (work.older = this.newestWork);
    if (older !== undefined) older.newer = work;
    this.newestWork = work;
  }

  endWork(work: Work): void {
    const { older, newer } = work;
    work.older = work.newer = undefined;
    if (older !== undefined) older.newer = newer;
    if (newer !== undefined) newer.older = older;
    else if ((this.newestWork = older) === undefined) this.disposal?.wake?.();
  }

  /** What is in flight, newest first. */
  work(): Work[] {
    const all: Work[] = [];
    for (let work = this.newestWork; work; work = work.older) all.push(work);
    return all;
  }

  /** Called when it is going to end without waiting for the work in flight, whose instances may still arrive. */
  expectLateWork(): void {}

  /** Called when one of its own disposers or callbacks has failed. */
  markFailed(_error: unknown): void {}

  describeWork(): string[] {
    return this.work().map(({ name }) => name);
  }

  /** Its work in flight and its running disposers, and those of the lifetimes inside it. */
  describePending(): string[] {
    const inside = this.innerLifetimes().flatMap((inner) => inner.describePending());
    return [...this.describeWork(), ...inside, ...(this.disposal?.describeDisposers() ?? [])];
  }

  /** Fails the creations in flight, here and in the lifetimes inside it. */
  giveUpCreations(error: MortiseError): void {
    const creations = this.work().filter(({ kind }) => kind === 'creation');
    if (creations.length > 0) this.expectLateWork();
    for (const creation of creations) creation.giveUp(error);
    for (const inner of this.innerLifetimes()) inner.giveUpCreations(error);
  }

  dispose(options?: AbortOptions): Promise<void> {
    try {
      if (options !== undefined) this.checkOptions(options);
      return this.disposed === true
        ? DONE
        : (this.disposal?.join(options?.signal) ?? this.beginDisposal(options) ?? DONE);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  disposeSync(): void {
    if (this.disposed === false && this.disposal === undefined) void this.disposeAll(true);
  }

  // For the disposal, which takes each of these and later asks for more.

  get hasMore(): boolean {
    return this.owned !== undefined || this.first !== undefined;
  }

  /** Oldest first. Within a round it leaves those that wait for the next. */
  takeFirst(isNewRound: boolean): (Inner | Callback)[] | undefined {
    if (this.first === undefined) return undefined;
    const links = this.links().filter(({ waits }) => isNewRound || !waits);
    for (const link of links) this.removeFirst(link);
    this.interrupt(links);
    return links[0] && links.map(({ item }) => item).reverse();
  }

  /** Newest first. */
  takeOwned(): Task | undefined {
    const { owned } = this;
    this.owned = undefined;
    return owned;
  }

  refuseMore(): void {
    this.disposed = true;
  }

  /** Called once, when nothing is left to dispose. */
  end(): void {
    this.disposed = true;
    this.disposal = undefined;
  }

  protected checkOptions(options: unknown): void {
    checkAbortOptions('dispose', options);
  }

  protected beginDisposal(options: AbortOptions | undefined): Promise<void> | undefined {
    return options?.signal ? (this.disposal = new Disposal(this, false)).start(options.signal) : this.disposeAll(false);
  }

  /** Those that are still linked, and those that its disposal has taken over. */
  innerLifetimes(): Lifetime[] {
    const items: unknown[] = [...(this.disposal?.inner ?? []), ...this.links().map(({ item }) => item)];
    return items.filter((item) => item instanceof Lifetime);
  }

  /** Newest first. */
  private links(): Link[] {
    const all: Link[] = [];
    for (let link = this.first; link; link = link.older) all.push(link);
    return all;
  }

  /** Innermost first, so that no work is told to stop before it has been marked as cut short. */
  private interrupt(links: readonly Link[]): void {
    for (const link of links) {
      const { item, onInterrupt } = link;
      if (!(item instanceof Lifetime)) continue;
      this.interrupt(item.links());
      link.onInterrupt = undefined;
      try {
        if (!item.disposal && !item.disposed) onInterrupt?.(item as never);
      } catch (error) {
        this.report(error);
      }
    }
  }

  /** Most scopes end with nothing to dispose, or with one thing that closes at once. That needs no bookkeeping. */
  private disposeAll(sync: boolean): Promise<void> | undefined {
    const task = this.owned;
    if (this.first === undefined && this.newestWork === undefined && task?.next === undefined) {
      if (task === undefined) return void this.end();
      this.owned = undefined;
      this.disposal = Disposal.CALLING;
      const begun = attempt(task, sync);
      if (begun === undefined && !this.hasMore && this.newestWork === undefined) return void this.end();
      return (this.disposal = new Disposal(this, sync)).takeOver(task, begun);
    }
    return (this.disposal = new Disposal(this, sync)).start();
  }
}
