import { aBoolean } from '../errors/guards.ts';
import type { MortiseError } from '../errors/mortise-error.ts';
import type { AbortOptions, Scope } from '../lifestyles/scope.ts';
import type { Node } from '../planning/node.ts';
import { CallerTracker } from './caller-tracker.ts';
import { Disposal } from './disposal.ts';
import { Lifetime } from './lifetime.ts';
import { aborted, containerDisposed, describeOpenScopes } from './messages.ts';
import { checkAbortOptions, onAbort } from './signal.ts';
import { toArray, toList, type Task } from './task.ts';

/** The options of `container.dispose`. */
export interface DisposeOptions extends AbortOptions {
  /** First refuses new scopes and waits for the open ones, which go on working. */
  readonly drain?: boolean | undefined;
}

/** Something of an extension's that ends with the container, before its singletons. */
export interface Attachment {
  /** It must settle soon after its signal has fired. */
  dispose(options: AbortOptions): Promise<void>;
  disposeSync(): void;
  /** Called when the container begins to wait for its open scopes: the time to close those that nobody is using. */
  drain?(): void;
}

/** Takes a failure that has no caller left. Only the console shows the headline. */
export type Report = (error: unknown, headline?: string) => void;

/** Hears of each top-level scope of a container. `opened` may refuse one. */
export interface ScopeCounter {
  opened(scope: Scope, isFollowUp: boolean): void;
  ended(scope: Scope): void;
}

/** The lifetime of a container. It counts its open scopes, and holds no reference to any unless it is asked to. */
export class Root extends Lifetime {
  /** Set only if the container is inside another. */
  declare outerCount?: ScopeCounter;
  /** Its open top-level scopes, and those of the containers inside it, once somebody tracks them. */
  declare tracked?: Set<Scope>;
  /** Fires when a stop begins. Set once somebody listens, or says so. */
  declare stop?: AbortController;
  /** Set once some of its singletons are disposed ahead of the rest. */
  declare earlyDisposal?: { checkNotClosed(node: Node): void };
  /** The containers inside this one whose attachments may be holding scopes open. */
  declare private innerRoots?: Set<Root>;
  /** Those of the containers inside this one count too. */
  private openScopes = 0;
  /** Those who wait for the last open scope to end. */
  private readonly drains = new Set<() => void>();
  /** Whether it has ever been drained or disposed. Until then a scope is only counted. */
  private isEnding = false;
  private readonly attachments = new Set<Attachment>();
  private knownTracker: CallerTracker<true> | undefined = undefined;
  private wasDrained = false;
  private disposalSite: Error | undefined = undefined;

  constructor(
    readonly report: Report,
    /** Called before the first disposer can run. */
    private readonly onDisposal: () => void,
  ) {
    super();
  }

  /** One for the container and all its parts, since each leaves a trace in Node for good. */
  get tracker(): CallerTracker<true> {
    return (this.knownTracker ??= new CallerTracker());
  }

  get hasOpenScopes(): boolean {
    return this.openScopes > 0;
  }

  get hasAttachments(): boolean {
    return this.attachments.size > 0;
  }

  get isDraining(): boolean {
    return this.wasDrained || this.drains.size > 0;
  }

  /** Whether something that it has handed out may have been disposed. */
  get isClosing(): boolean {
    return this.disposal !== undefined || this.earlyDisposal !== undefined;
  }

  disposedError(): MortiseError {
    return containerDisposed(this.disposed, this.disposalSite);
  }

  checkNotDisposed(): void {
    if (this.disposed === true) throw this.disposedError();
  }

  /** A follow-up is opened for the work of another scope, which a drain lets finish. */
  scopeOpened(scope: Scope, isFollowUp: boolean): void {
    if (this.isEnding === true) this.checkAdmitsScope(isFollowUp);
    if (this.outerCount !== undefined) this.outerCount.opened(scope, isFollowUp);
    if (this.tracked !== undefined) this.tracked.add(scope);
    this.openScopes++;
  }

  scopeEnded(scope: Scope): void {
    if (this.tracked !== undefined) this.tracked.delete(scope);
    this.countScopes(-1);
    if (this.outerCount !== undefined) this.outerCount.ended(scope);
  }

  countScopes(change: number): void {
    this.openScopes += change;
    if (this.isEnding === true && this.openScopes === 0) this.drains.forEach((drained) => drained());
  }

  /** Throws if a drain refuses a new scope. */
  checkDrainAdmits(isFollowUp: boolean): void {
    const isExempt = this.disposal?.isDisposer || (isFollowUp && this.openScopes > 0);
    if (this.isDraining && !isExempt) throw this.disposedError();
  }

  /** Has the attachments of a container inside this one told of a drain too. */
  drainWith(inner: Root): void {
    this.innerRoots ??= new Set();
    this.innerRoots.add(inner);
  }

  drainWithout(inner: Root): void {
    this.innerRoots?.delete(inner);
  }

  drainAttachments(): void {
    for (const attachment of this.attachments) attachment.drain?.();
  }

  /** The same, with those of the containers inside it. */
  drainAllAttachments(): void {
    this.drainAttachments();
    this.innerRoots?.forEach((inner) => inner.drainAttachments());
  }

  /** Refuses new scopes until the open ones have ended, or the signal fires. */
  drain(signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      let stop: (() => void) | undefined = undefined;
      const drained = (): void => {
        this.drains.delete(drained);
        stop?.();
        if (this.openScopes === 0) resolve();
        else reject(aborted('Draining', signal!.reason, [describeOpenScopes(this.openScopes)]));
      };
      this.drainAllAttachments();
      if (this.openScopes === 0) return resolve();
      this.isEnding = true;
      this.drains.add(drained);
      stop = onAbort(signal, drained);
    });
  }

  attach(attachment: Attachment): () => void {
    this.checkNotDisposed();
    this.attachments.add(attachment);
    const link = this.addFirst(attachment);
    return () => void (this.attachments.delete(attachment), this.removeFirst(link));
  }

  /** The nodes of the instances that it has yet to dispose. */
  ownedNodes(): Node[] {
    return toArray(this.owned).flatMap(({ disposer }) => disposer.node ?? []);
  }

  /** Like `takeOwned`, for some of the instances. */
  takeSome(matches: (task: Task) => boolean): Task | undefined {
    const taken: Task[] = [];
    const head = { next: this.owned };
    for (let newer = head, task; (task = newer.next);) {
      if (matches(task) && taken.push(task)) newer.next = task.next;
      else newer = task;
    }
    this.owned = head.next;
    return toList(taken);
  }

  override describeWork(): string[] {
    const draining = this.wasDrained && this.openScopes > 0;
    return [...(draining ? [describeOpenScopes(this.openScopes)] : []), ...super.describeWork()];
  }

  override disposeSync(): void {
    this.noteDisposal();
    super.disposeSync();
  }

  protected override checkOptions(options: unknown): void {
    checkAbortOptions('dispose', options, { drain: aBoolean });
  }

  protected override beginDisposal(options: DisposeOptions | undefined): Promise<void> | undefined {
    this.noteDisposal();
    this.wasDrained = Boolean(options?.drain);
    this.stop?.abort();
    const drained = this.wasDrained && this.openScopes > 0 ? this.drain().catch(this.report) : undefined;
    return (this.disposal = new Disposal(this, false)).start(options?.signal, drained, this.tracker);
  }

  private checkAdmitsScope(isFollowUp: boolean): void {
    this.checkDrainAdmits(isFollowUp);
    this.checkNotDisposed();
  }

  private noteDisposal(): void {
    this.isEnding = true;
    this.disposalSite ??= new Error('The container was disposed here.');
    this.onDisposal();
  }
}
