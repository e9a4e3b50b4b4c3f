import type { Scope } from '../lifestyles/scope.ts';
import type { Lifetime } from './lifetime.ts';
import { aborted, describeOpenScopes } from './messages.ts';
import { onAbort } from './signal.ts';
import type { Attachment } from './task.ts';

/** Hears of each top-level scope of a container. `opened` may refuse one. */
export interface ScopeCounter {
  /** A follow-up is opened for the work of another scope, which a drain lets finish. */
  opened(scope: Scope, isFollowUp: boolean): void;
  ended(scope: Scope): void;
}

/** Counts the open top-level scopes of a container, so that a drain can wait for them. It keeps none unless asked to. */
export class ScopeCount implements ScopeCounter {
  /** Those of the containers inside this one count too. */
  open = 0;
  /** Whether it refuses new scopes. */
  isDraining = false;
  /** Whether the container's disposal has begun with a drain, which then lasts for good. */
  isDrainedForGood = false;
  /** Set only if the container is inside another. */
  outer: ScopeCounter | undefined = undefined;
  /** The scopes themselves, once somebody tracks them. */
  tracked: Set<Scope> | undefined = undefined;
  /** An attachment, such as a pool, may keep idle scopes open until it is told of a drain. */
  readonly attachments = new Set<Attachment>();
  /** The counts of the containers inside this one that have both attachments and open scopes. */
  readonly inner = new Set<ScopeCount>();
  /** What ends each drain that is waiting. */
  private readonly drains = new Set<() => void>();

  constructor(private readonly lifetime: Lifetime) {}

  opened(scope: Scope, isFollowUp: boolean): void {
    if (this.isDraining === true) this.checkDrainAdmits(isFollowUp);
    if (this.lifetime.disposed === true) throw this.lifetime.disposedError();
    this.outer?.opened(scope, isFollowUp);
    this.add(scope);
  }

  ended(scope: Scope): void {
    this.remove(scope);
    this.outer?.ended(scope);
  }

  add(scope: Scope): void {
    this.tracked?.add(scope);
    this.open++;
  }

  remove(scope: Scope): void {
    this.tracked?.delete(scope);
    this.open--;
    if (this.isDraining === true && this.open === 0) this.drains.forEach((endDrain) => endDrain());
  }

  /** Throws unless a new scope may open during a drain. */
  checkDrainAdmits(isFollowUp: boolean): void {
    if (this.lifetime.disposal?.mayBeInOwnTask) return;
    if (!isFollowUp || this.open === 0) throw this.lifetime.disposedError();
  }

  /** Has the attachments close their idle scopes, here and in the containers inside this one. */
  drainAttachments(): void {
    for (const { attachments } of [this, ...this.inner]) {
      for (const attachment of attachments) attachment.drain?.();
    }
  }

  /** Refuses new scopes from now on. */
  refuseForGood(): void {
    this.isDraining = true;
    this.isDrainedForGood = true;
  }

  /** Refuses new scopes until the open ones have ended, or the signal fires. */
  drain(signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      let stopListening: (() => void) | undefined = undefined;
      const endDrain = (): void => {
        this.drains.delete(endDrain);
        this.isDraining = this.isDrainedForGood || this.drains.size > 0;
        stopListening?.();
        if (this.open === 0) resolve();
        else reject(aborted('Draining', signal!.reason, [describeOpenScopes(this.open)]));
      };
      this.drainAttachments();
      if (this.open === 0) return resolve();
      this.isDraining = true;
      this.drains.add(endDrain);
      stopListening = onAbort(signal, endDrain);
    });
  }
}
