import { refusals, type LeakCheck } from '../checking/captives.ts';
import { errorFor } from '../errors/mortise-error.ts';
import { areSame, leavesOf, type Lifestyle } from '../lifestyles/lifestyle.ts';
import type { Node } from '../planning/node.ts';
import type { Remarks } from '../planning/remarks.ts';
import { later, planned, reach, trailTo, type Parents } from '../planning/traversal.ts';
import { isLevel, markHeldByLevel } from './levels.ts';
import { holdsScoped } from './messages.ts';

/** Finds consumers that would carry something out of its scope, whatever is suppressed or allowed on the way. */
export class ScopeLeaks implements LeakCheck {
  /** For each lifestyle, the nodes below which there is nothing of a scope that it may not hold. */
  private harmless = new WeakMap<Lifestyle, WeakSet<Node>>();

  constructor(
    private readonly remarks: Remarks,
    private readonly hasAmbientScope: boolean,
  ) {}

  examine(holder: Node, tail: readonly Node[]): void {
    const held = tail.at(-1)!;
    if (isLevel(holder)) markHeldByLevel(held, holder);
    if (isCaptive(holder, held)) return this.report(holder, tail);
    const starts = held.lifestyle ? this.builtWith(held, holder) : this.streamedBy(held, holder);
    const below = starts.length > 0 && this.trailToCaptive(starts, holder);
    if (below) this.report(holder, [...tail, ...below]);
  }

  checkAdded(added: readonly Node[], allHolders: () => Node[]): void {
    const below = [...reach(added, (node) => (node.readsScope ? planned(node) : [])).keys()];
    if (!below.some(({ scoped, definition }) => scoped || definition?.reaches)) return;
    const byLifestyle = new Map<Lifestyle, Set<Node>>();
    for (const holder of allHolders()) {
      if (holder.removed || (this.hasAmbientScope && !isLevel(holder))) continue;
      const holders = byLifestyle.get(holder.lifestyle!) ?? new Set();
      holders.add(holder);
      byLifestyle.set(holder.lifestyle!, holders);
    }
    // A stream that was harmless may now lead to one of `added`, so only what they are harmless to as well is kept.
    const stillHarmless = new WeakMap<Lifestyle, WeakSet<Node>>();
    try {
      byLifestyle.forEach((holders, lifestyle) => {
        if (this.checkHolders(holders, added)) stillHarmless.set(lifestyle, this.harmless.get(lifestyle)!);
      });
    } finally {
      this.harmless = stillHarmless;
    }
  }

  /** `holders` have one lifestyle. Returns whether that may hold all of `added`; only otherwise is their graph walked. */
  private checkHolders(holders: ReadonlySet<Node>, added: readonly Node[]): boolean {
    const any = holders.values().next().value!;
    let held: Parents | undefined;
    for (const root of added) {
      const below = this.trailToCaptive([root], any);
      if (!below) continue;
      held ??= reach(holders, (node) => (holders.has(node) ? node.dependencies : this.builtWith(node, any)));
      if (!held.has(root)) continue;
      const trail = [...trailTo(root, held), ...below.slice(1)];
      throw errorFor(holdsScoped(trail[0]!, trail.slice(1), this.hasAmbientScope), trail);
    }
    return held === undefined;
  }

  /** The way from one of `starts` to something of a scope that `holder` may not hold, if there is any. */
  private trailToCaptive(starts: readonly Node[], holder: Node): Node[] | undefined {
    const harmless = this.harmless.get(holder.lifestyle!) ?? new WeakSet();
    this.harmless.set(holder.lifestyle!, harmless);
    const parents = reach(starts, (node) => (harmless.has(node) ? [] : this.builtWith(node, holder)));
    const captive = [...parents.keys()].find((node) => isCaptive(holder, node));
    if (!captive) parents.forEach((_, node) => harmless.add(node));
    return captive && trailTo(captive, parents);
  }

  private report(holder: Node, tail: readonly Node[]): void {
    this.remarks.add(holder, { tail, explain: () => holdsScoped(holder, tail, this.hasAmbientScope) });
  }

  /** What `node` gets from the scope that `holder` is built in. One that has rules of its own is checked by those. */
  private builtWith(node: Node, holder: Node): readonly Node[] {
    const isChecked = node.lifestyle !== undefined && leavesOf(node.lifestyle).every(({ mayHold }) => mayHold);
    if (isChecked || !node.readsScope || areSame(node.lifestyle, holder.lifestyle)) return [];
    return [...node.dependencies, ...this.streamedBy(node, holder)];
  }

  /** The deferred nodes that can get their scope only from `holder`. */
  private streamedBy(node: Node, holder: Node): readonly Node[] {
    if (!node.definition?.followsScope) return [];
    // A stream uses the ambient scope, if there is any. An array is filled at once, in the scope of its holder.
    const isFilledInLevel = node.lifestyle !== undefined && isLevel(holder);
    return !this.hasAmbientScope || isFilledInLevel ? later(node) : [];
  }
}

function isCaptive(holder: Node, held: Node): boolean {
  return refusals(holder, held).some(({ keep }) => keep === 'scope');
}
