import type { Node } from './node.ts';
import type { Nodes } from './producer.ts';
import { planned, reach } from './traversal.ts';

/** The planning side of an addition: what was produced for it. */
export interface Added {
  readonly nodes: Nodes;
  readonly roots: Node[];
}

/**
 * Knows which nodes only additions use. Whatever is first planned for an addition is removable, until something
 * permanent reaches it. A removed node comes back if it is planned again.
 */
export class Additions {
  private readonly used = new Map<Added, Node[]>();

  /** The roots of the additions that have not been removed. */
  roots(): Node[] {
    return [...this.used.keys()].flatMap(({ roots }) => roots);
  }

  /** Takes in one batch: its nodes, the roots that it planned for additions, and the roots that it returned. */
  addBatch(nodes: readonly Node[], added: ReadonlyMap<Node, Added>, wanted: readonly Node[]): void {
    if (added.size === 0) this.makePermanent(nodes.flatMap(planned));
    else for (const node of nodes) node.users = new Set();
    added.forEach((addition, root) => {
      const used = this.used.get(addition) ?? [];
      this.used.set(addition, used);
      addition.roots.push(root);
      restoreBelow([root], (node) => {
        if (node.users!.has(addition)) return false;
        node.users!.add(addition);
        used.push(node);
        return true;
      });
    });
    this.makePermanent(wanted, added);
  }

  /** No removal takes out `nodes` or what is below them after this. It stops at the nodes in `except`. */
  makePermanent(nodes: readonly Node[], except?: ReadonlyMap<Node, unknown>): void {
    restoreBelow(nodes, (node) => {
      if (except?.has(node)) return false;
      node.users = undefined;
      return true;
    });
  }

  /**
   * Takes an addition out, and passes the nodes that nobody else uses to `remove`. It holds on to the shared ones until
   * that has finished, since its instances need them for so long. Of two failures, the second goes to `report`.
   */
  async release(
    addition: Added,
    remove: (nodes: Node[]) => Promise<void> | undefined,
    report: (error: unknown) => void,
  ): Promise<void> {
    const used = this.used.get(addition) ?? [];
    this.used.delete(addition);
    const letGo = (nodes: Node[]): Promise<void> | undefined => remove(dropUser(addition, nodes));
    const removing = letGo(used.filter(({ users }) => users?.size === 1));
    try {
      if (removing) await removing;
    } catch (error) {
      await letGo(used)?.catch(report);
      throw error;
    }
    return letGo(used);
  }
}

/** Takes `addition` off the users of `nodes`. Returns those that are left without one, marked as removed. */
function dropUser(addition: Added, nodes: readonly Node[]): Node[] {
  const used = nodes.filter(({ users }) => users?.has(addition));
  for (const node of used) {
    node.users!.delete(addition);
    node.removed = node.users!.size === 0;
  }
  return used.filter(({ removed }) => removed);
}

/** Goes down through removable nodes and brings back those that were removed. `visit` says whether to go below a node. */
function restoreBelow(starts: readonly Node[], visit: (node: Node) => boolean): void {
  reach(starts, (node) => {
    node.removed &&= false;
    if (node.users === undefined) return [];
    const goesOn = visit(node);
    return goesOn ? planned(node) : [];
  });
}
