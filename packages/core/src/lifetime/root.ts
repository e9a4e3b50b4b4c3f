import { aBoolean } from '../errors/guards.ts';
import type { MortiseError } from '../errors/mortise-error.ts';
import type { AbortOptions } from '../lifestyles/scope.ts';
import { CallerTracker } from './caller-tracker.ts';
import { Disposal } from './disposal.ts';
import { Lifetime, type Inner } from './lifetime.ts';
import { aborted, containerDisposed, describeOpenScopes } from './messages.ts';
import { checkAbortOptions, onAbort } from './signal.ts';
import { toList, type Task } from './task.ts';

/** The options of `container.dispose`. */
export interface DisposeOptions extends AbortOptions {
  /** First refuses new scopes and waits for the open ones, which go on working. */
  readonly drain?: boolean | undefined;
}

/** Something of an extension's that ends with the container, before its singletons. */
export interface Attachment extends Inner {
  /** Called when the container begins to wait for its open scopes: the time to close those that nobody is using. */
  drain?(): void;
}

/** The lifetime of a container. It counts its open scopes, and holds no reference to any. */
export class Root extends Lifetime {
  private openScopes = 0;
  /** Those who wait for the last open scope to end. */
  private drains: Set<() => void> | undefined = undefined;
  private readonly attachments = new Set<Attachment>();
  private wasDrained = false;
  private disposalSite: Error | undefined = undefined;

  constructor(
    readonly report: (error: unknown) => void,
    /** Called before the first disposer can run. */
    private readonly onDisposal: () => void,
  ) {
    super();
  }

  disposedError(): MortiseError {
    return containerDisposed(this.disposed, this.disposalSite);
  }

  checkNotDisposed(): void {
    if (this.disposed) throw this.disposedError();
  }

  scopeOpened(): void {
    const refuses = (this.wasDrained || this.drains?.size) && !this.disposal?.isDisposer;
    if (refuses || this.disposed) throw this.disposedError();
    this.openScopes++;
  }

  scopeEnded(): void {
    if (--this.openScopes === 0 && this.drains) for (const drained of this.drains) drained();
  }

  /** Refuses new scopes until the open ones have ended, or the signal fires. */
  drain(signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      let stop: (() => void) | undefined = undefined;
      const drained = (): void => {
        this.drains!.delete(drained);
        stop?.();
        if (this.openScopes === 0) resolve();
        else reject(aborted('Draining', signal!.reason, [describeOpenScopes(this.openScopes)]));
      };
      for (const attachment of this.attachments) attachment.drain?.();
      if (this.openScopes === 0) return resolve();
      (this.drains ??= new Set()).add(drained);
      stop = onAbort(signal, drained);
    });
  }

  attach(attachment: Attachment): () => void {
    this.checkNotDisposed();
    this.attachments.add(attachment);
    const link = this.addFirst(attachment);
    return () => void (this.attachments.delete(attachment), this.removeFirst(link));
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
    const drained = this.wasDrained && this.openScopes > 0 ? this.drain().catch(this.report) : undefined;
    return (this.disposal = new Disposal(this, false)).start(options?.signal, drained, new CallerTracker());
  }

  private noteDisposal(): void {
    this.disposalSite ??= new Error('The container was disposed here.');
    this.onDisposal();
  }
}
