import { areSame, leavesOf, type Lifestyle } from '../lifestyles/lifestyle.ts';
import { DEPTH_LIMIT, type Node } from '../planning/node.ts';
import type { Remarks } from '../planning/remarks.ts';
import { holdsShortLived, MISMATCH } from './messages.ts';

/** Looks at and below the end of `tail` for something of a scope that `holder` may not hold. */
export interface LeakCheck {
  examine(holder: Node, tail: readonly Node[]): void;
  /** Throws if one of `holders` would now capture something in or below `added`. */
  checkAdded(added: readonly Node[], holders: () => Node[]): void;
}

/** Finds consumers that hold what their lifestyle may not. */
export class CaptiveCheck {
  /** Comes with the first lifestyle that is not the core's. Until then nothing can belong to a scope. */
  private leakCheck: LeakCheck | undefined = undefined;
  /** The consumers that hold a stream, to check again when it grows. The references are weak, as a plug-in may be unloaded. */
  private holders: { deref(): Node | undefined }[] = [];
  private pruneAt = 64;

  constructor(
    private readonly remarks: Remarks,
    private readonly hasAmbientScope: boolean,
  ) {}

  /** Call it for the lifestyles of new nodes before any of them is examined. */
  meet(lifestyle: Lifestyle): void {
    this.leakCheck ??= lifestyle.leakCheck?.(this.remarks, this.hasAmbientScope) as LeakCheck;
  }

  examine(holder: Node): void {
    if (holder.lifestyle?.mayHold === undefined || holder.height > DEPTH_LIMIT) return;
    const { dependencies } = holder;
    let seen: Set<Node> | undefined;
    for (let position = 0; position < dependencies.length; position++) {
      const held = dependencies[position]!;
      if (held.lifestyle?.keep === 'container') continue;
      seen ??= new Set();
      this.follow(holder, [held], seen);
    }
    if (holder.streams) this.remember(holder);
  }

  checkAdded(added: readonly Node[]): void {
    this.leakCheck?.checkAdded(added, () => this.holders.flatMap((holder) => holder.deref() ?? []));
  }

  private remember(holder: Node): void {
    // Older versions of workerd have no WeakRef.
    this.holders.push(globalThis.WeakRef ? new WeakRef(holder) : { deref: () => holder });
    if (this.holders.length < this.pruneAt) return;
    this.holders = this.holders.filter((each) => each.deref());
    this.pruneAt = 2 * this.holders.length + 64;
  }

  /** Looks through aliases and helpers for the nodes that `holder` really holds. */
  private follow(holder: Node, tail: Node[], seen: Set<Node>): void {
    const held = tail.at(-1)!;
    if (seen.has(held)) return;
    seen.add(held);
    if (!held.lifestyle) for (const dependency of held.dependencies) this.follow(holder, [...tail, dependency], seen);
    const refused = refusals(holder, held);
    const isSuppressible = refused.length > 0 && refused.every(({ keep }) => keep !== 'scope');
    if (isSuppressible && ![holder, ...tail].some(({ suppress }) => suppress?.[MISMATCH])) {
      this.remarks.add(holder, { tail, explain: () => holdsShortLived(holder, held) });
    } else {
      this.leakCheck?.examine(holder, tail);
    }
  }
}

/** The lifestyles that `held` may have and `holder` may not hold. */
export function refusals({ lifestyle: own }: Node, { lifestyle }: Node): Lifestyle[] {
  if (lifestyle === undefined || areSame(lifestyle, own)) return [];
  return leavesOf(lifestyle).filter((leaf) => leaf.keep !== 'container' && !areSame(leaf, own) && !own!.mayHold!(leaf));
}
