import { leavesOf } from '../lifestyles/lifestyle.ts';
import { markHeld } from '../planning/held-by-level.ts';
import type { Node } from '../planning/node.ts';

/** Suppressing this finding says that a level's service means to use the level's own scope. */
const SCOPED_IN_LEVEL = 'scoped-in-level';

export function isLevel({ lifestyle }: Node): boolean {
  return lifestyle !== undefined && leavesOf(lifestyle).some(({ open }) => open !== undefined);
}

/** Has the lazy functions and streams that come with `held` use the scope of whoever calls `holder`. */
export function markHeldByLevel(held: Node, holder: Node): void {
  const isSuppressed = holder.suppress?.[SCOPED_IN_LEVEL] !== undefined;
  markHeld(held, isSuppressed ? 'suppressed' : 'plainly');
}
