import { areSame, leavesOf, type Lifestyle } from '../lifestyles/lifestyle.ts';
import { DEPTH_LIMIT, type Node } from '../planning/node.ts';
import type { Remarks } from '../planning/remarks.ts';
import { later, reach, trailTo } from '../planning/traversal.ts';
import { holdsScoped, holdsShortLived, MISMATCH } from './messages.ts';

/** Finds consumers that hold what their lifestyle may not. */
export class CaptiveCheck {
  /** For each lifestyle, the nodes below which there is nothing of a scope that it may not hold. */
  private readonly harmless = new WeakMap<Lifestyle, WeakSet<Node>>();

  constructor(
    private readonly remarks: Remarks,
    private readonly hasAmbientScope: boolean,
  ) {}

  examine(holder: Node): void {
    if (holder.lifestyle?.mayHold === undefined || holder.height > DEPTH_LIMIT) return;
    let seen: Set<Node> | undefined;
    for (let position = 0; position < holder.dependencies.length; position++) {
      const held = holder.dependencies[position]!;
      if (held.lifestyle?.keep !== 'container') this.follow(holder, [held], (seen ??= new Set()));
    }
  }

  /** Looks through aliases and helpers for the nodes that `holder` really holds. */
  private follow(holder: Node, tail: Node[], seen: Set<Node>): void {
    const held = tail.at(-1)!;
    if (seen.has(held)) return;
    seen.add(held);
    const refused = refusals(holder, held);
    if (held.lifestyle === undefined) {
      for (const dependency of held.dependencies) this.follow(holder, [...tail, dependency], seen);
      this.searchBelow(holder, tail, this.streamedBy(held, holder));
    } else if (refused.some(isOfScope)) {
      this.remarks.add(holder, { tail, explain: () => holdsScoped(holder, tail, this.hasAmbientScope) });
    } else if (refused.length > 0 && ![holder, ...tail].some(({ suppress }) => suppress?.[MISMATCH])) {
      this.remarks.add(holder, { tail, explain: () => holdsShortLived(holder, held) });
    } else {
      this.searchBelow(holder, tail, this.builtWith(held, holder));
    }
  }

  /** Whatever is suppressed or allowed on the way, nothing may be carried out of its scope. */
  private searchBelow(holder: Node, above: readonly Node[], starts: readonly Node[]): void {
    if (starts.length === 0) return;
    const harmless = this.harmless.get(holder.lifestyle!) ?? new WeakSet();
    this.harmless.set(holder.lifestyle!, harmless);
    const parents = reach(starts, (node) => (harmless.has(node) ? [] : this.builtWith(node, holder)));
    const captive = [...parents.keys()].find((node) => refusals(holder, node).some(isOfScope));
    if (captive === undefined) return parents.forEach((_, node) => harmless.add(node));
    const tail = [...above, ...trailTo(captive, parents)];
    this.remarks.add(holder, { tail, explain: () => holdsScoped(holder, tail, this.hasAmbientScope) });
  }

  /** What `node` gets from the scope that `holder` is built in. One that has rules of its own is checked by those. */
  private builtWith(node: Node, holder: Node): readonly Node[] {
    const isChecked = node.lifestyle !== undefined && leavesOf(node.lifestyle).every(({ mayHold }) => mayHold);
    if (isChecked || !node.readsScope || areSame(node.lifestyle, holder.lifestyle)) return [];
    return [...node.dependencies, ...this.streamedBy(node, holder)];
  }

  /** The deferred nodes that can get their scope only from `holder`. A level's instance stays with its own scope. */
  private streamedBy(node: Node, holder: Node): readonly Node[] {
    const isBound = !this.hasAmbientScope || holder.lifestyle!.open !== undefined;
    return node.definition?.followsScope && isBound ? later(node) : [];
  }
}

/** The lifestyles that `held` may have and `holder` may not hold. */
function refusals({ lifestyle: own }: Node, { lifestyle }: Node): Lifestyle[] {
  if (lifestyle === undefined || areSame(lifestyle, own)) return [];
  return leavesOf(lifestyle).filter((leaf) => leaf.keep !== 'container' && !areSame(leaf, own) && !own!.mayHold!(leaf));
}

function isOfScope({ keep }: Lifestyle): boolean {
  return keep === 'scope';
}
