import type { Node } from './node.ts';
import type { Nodes } from './producer.ts';
import { planned, reach } from './traversal.ts';

/** The planning side of an addition: what was produced for it. */
export interface Added {
  readonly nodes: Nodes;
  readonly roots: Node[];
}

/**
 * Knows which nodes only additions use. Whatever is first planned for an addition is removable, until something that
 * stays for good reaches it. A removed node comes back if it is planned again.
 */
export class Additions {
  private readonly used = new Map<Added, Node[]>();

  /** The roots of those in force. */
  roots(): Node[] {
    return [...this.used.keys()].flatMap(({ roots }) => roots);
  }

  /** Takes in one round of planning: its nodes, the roots that it made for additions, and those that it gave out. */
  admit(nodes: readonly Node[], added: ReadonlyMap<Node, Added>, wanted: readonly Node[]): void {
    if (added.size === 0) this.keepForGood(nodes.flatMap(planned));
    else for (const node of nodes) node.users = new Set();
    added.forEach((addition, root) => {
      const used = this.used.get(addition) ?? [];
      this.used.set(addition, used);
      addition.roots.push(root);
      revive([root], (node) => !node.users!.has(addition) && node.users!.add(addition) && used.push(node));
    });
    this.keepForGood(wanted, added);
  }

  /** It stops at the nodes in `except`. */
  keepForGood(nodes: readonly Node[], except?: ReadonlyMap<Node, unknown>): void {
    revive(nodes, (node) => !except?.has(node) && !(node.users = undefined));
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
    const letGo = (nodes: Node[]): Promise<void> | undefined =>
      remove(nodes.filter((node) => node.users?.delete(addition) && (node.removed = node.users.size === 0)));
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

/** Goes down through removable nodes for as long as `change` has something to do. */
function revive(starts: readonly Node[], change: (node: Node) => unknown): void {
  reach(starts, (node) => {
    node.removed &&= false;
    return node.users && change(node) ? planned(node) : [];
  });
}
