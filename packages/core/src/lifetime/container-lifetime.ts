import { aBoolean } from '../errors/guards.ts';
import type { MortiseError } from '../errors/mortise-error.ts';
import type { AbortOptions } from '../lifestyles/scope.ts';
import type { Node } from '../planning/node.ts';
import { CallerTracker } from './caller-tracker.ts';
import type { DisposalSetup } from './disposal.ts';
import { Lifetime } from './lifetime.ts';
import { containerDisposed, describeOpenScopes } from './messages.ts';
import { ScopeCount } from './scope-count.ts';
import { checkAbortOptions } from './signal.ts';
import { nodeOf, type Attachment, type InstanceTask } from './task.ts';

/** The options of `container.dispose`. */
export interface DisposeOptions extends AbortOptions {
  /** First refuses new scopes and waits for the open ones, which go on working. */
  readonly drain?: boolean | undefined;
}

/** Takes a failure that has no caller left. Only the console shows the headline. */
export type Report = (error: unknown, headline?: string) => void;

/** The lifetime of a container, which owns its singletons and whatever is built outside any scope. */
export class ContainerLifetime extends Lifetime {
  readonly scopes: ScopeCount = new ScopeCount(this);
  /** Its partial lifetimes share it, because each AsyncLocalStorage has a lasting cost in Node. */
  readonly tracker = new CallerTracker<true>();
  /** Fires when a stop begins. Set once somebody listens, or says so. */
  declare stop?: AbortController;
  /** Set once some of its singletons are disposed ahead of the rest. */
  declare partialDisposal?: { checkNeedsNothingDisposed(node: Node): void };
  private disposalSite: Error | undefined = undefined;

  constructor(
    readonly report: Report,
    /** Called before the first disposer can run. */
    private readonly onDisposal: () => void,
  ) {
    super();
  }

  /** Whether something that it has handed out may have been disposed. */
  get isClosing(): boolean {
    return this.disposal !== undefined || this.partialDisposal !== undefined;
  }

  disposedError(): MortiseError {
    return containerDisposed(this.disposed, this.disposalSite);
  }

  checkNotDisposed(): void {
    if (this.disposed) throw this.disposedError();
  }

  /** Throws if it has disposed `node` or one of its dependencies. */
  checkOpen(node: Node): void {
    this.checkNotDisposed();
    this.disposal?.checkNeedsNothingDisposed(node);
    this.partialDisposal?.checkNeedsNothingDisposed(node);
  }

  /** Returns what detaches it again. */
  attach(inner: Attachment): () => void {
    this.checkNotDisposed();
    const { attachments } = this.scopes;
    const isOpenedByDisposer = this.disposal?.isInOwnTask === true;
    // A scope can serve as an attachment.
    const task =
      inner instanceof Lifetime
        ? this.addInner(inner)
        : this.addEarlyTask({ kind: 'attachment', inner, isOpenedByDisposer });
    attachments.add(inner);
    return () => {
      attachments.delete(inner);
      this.removeEarlyTask(task);
    };
  }

  /** The nodes of the instances that it has yet to dispose, newest first. */
  ownedNodes(): Node[] {
    return (this.owned ?? []).flatMap((task) => nodeOf(task) ?? []).reverse();
  }

  /** Like `takeOwned`, for some of the instances. `matches` is asked of the newest first. */
  takeSome(matches: (task: InstanceTask) => boolean): InstanceTask[] | undefined {
    const taken: InstanceTask[] = [];
    const left: InstanceTask[] = [];
    for (const task of this.takeOwned()?.reverse() ?? []) (matches(task) ? taken : left).push(task);
    if (left.length > 0) this.owned = left.reverse();
    return taken.length > 0 ? taken.reverse() : undefined;
  }

  override describeWork(): string[] {
    const { isDrainedForGood, open } = this.scopes;
    const scopes = isDrainedForGood && open > 0 ? [describeOpenScopes(open)] : [];
    return [...scopes, ...super.describeWork()];
  }

  override disposeSync(): void {
    this.noteDisposal();
    super.disposeSync();
  }

  protected override checkOptions(options: unknown): void {
    checkAbortOptions('dispose', options, { drain: aBoolean });
  }

  protected override prepareDisposal(options: DisposeOptions | undefined): DisposalSetup {
    const { scopes, tracker } = this;
    this.noteDisposal();
    if (options?.drain) scopes.refuseForGood();
    this.stop?.abort();
    const delay = scopes.isDrainedForGood && scopes.open > 0 ? scopes.drain().catch(this.report) : undefined;
    return { signal: options?.signal, delay, tracker };
  }

  private noteDisposal(): void {
    this.disposalSite ??= new Error('The container was disposed here.');
    this.onDisposal();
  }
}
