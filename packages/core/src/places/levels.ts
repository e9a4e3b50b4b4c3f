import { keepsIn, leavesOf } from '../lifestyles/lifestyle.ts';
import type { Node } from '../planning/node.ts';
import { planned, reach } from '../planning/traversal.ts';

/** Suppressing this finding says that a level's service means to use the level's own scope. */
const SCOPED_IN_LEVEL = 'scoped-in-level';

export function isLevel({ lifestyle }: Node): boolean {
  return lifestyle !== undefined && leavesOf(lifestyle).some(({ open }) => open !== undefined);
}

/** Has the lazy functions and streams that come with `held` use the scope of whoever calls `holder`. */
export function markHeldByLevel(held: Node, holder: Node): void {
  const isSuppressed = holder.suppress?.[SCOPED_IN_LEVEL] !== undefined;
  const comesWithHolder = ({ followsCaller, lifestyle }: Node): boolean =>
    !followsCaller && (lifestyle === undefined || keepsIn(lifestyle, 'never', 'resolve'));
  const below = reach([held], (node) => (comesWithHolder(node) ? planned(node) : []));
  for (const node of [...below.keys()].filter(comesWithHolder)) {
    // A stream cannot be given a scope, so verification counts on it following the caller.
    if (!isSuppressed || node.definition?.followsScope) node.followsCaller = true;
  }
}
