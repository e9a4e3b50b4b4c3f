import { refusals, type BorderCheck } from '../checking/captives.ts';
import { areSame, leavesOf, type Lifestyle } from '../lifestyles/lifestyle.ts';
import type { Node } from '../planning/node.ts';
import type { Remarks } from '../planning/remarks.ts';
import { later, reach, trailTo } from '../planning/traversal.ts';
import { holdsScoped } from './messages.ts';

/** Finds consumers that would carry something out of its scope, whatever is suppressed or allowed on the way. */
export class Borders implements BorderCheck {
  /** For each lifestyle, the nodes below which there is nothing of a scope that it may not hold. */
  private readonly harmless = new WeakMap<Lifestyle, WeakSet<Node>>();

  constructor(
    private readonly remarks: Remarks,
    private readonly hasAmbientScope: boolean,
  ) {}

  examine(holder: Node, tail: readonly Node[]): void {
    const held = tail.at(-1)!;
    if (isCaptive(holder, held)) return this.report(holder, tail);
    const starts = held.lifestyle ? this.builtWith(held, holder) : this.streamedBy(held, holder);
    if (starts.length === 0) return;
    const harmless = this.harmless.get(holder.lifestyle!) ?? new WeakSet();
    this.harmless.set(holder.lifestyle!, harmless);
    const parents = reach(starts, (node) => (harmless.has(node) ? [] : this.builtWith(node, holder)));
    const captive = [...parents.keys()].find((node) => isCaptive(holder, node));
    if (captive) this.report(holder, [...tail, ...trailTo(captive, parents)]);
    else parents.forEach((_, node) => harmless.add(node));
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

  /** The deferred nodes that can get their scope only from `holder`. A level's instance stays with its own scope. */
  private streamedBy(node: Node, holder: Node): readonly Node[] {
    const isBound = !this.hasAmbientScope || holder.lifestyle!.open !== undefined;
    return node.definition?.followsScope && isBound ? later(node) : [];
  }
}

function isCaptive(holder: Node, held: Node): boolean {
  return refusals(holder, held).some(({ keep }) => keep === 'scope');
}
