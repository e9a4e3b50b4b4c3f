import { keepsIn } from '../lifestyles/lifestyle.ts';
import type { LevelHold, Node } from './node.ts';
import { planned, reach } from './traversal.ts';

/** Notes on `held`, and on all that is built anew with it, that a level's service holds it. */
export function markHeld(held: Node, hold: LevelHold): void {
  if (!needsMark(held, hold)) return;
  const below = reach([held], (node) => (needsMark(node, hold) ? planned(node) : []));
  for (const node of below.keys()) {
    if (needsMark(node, hold)) node.heldByLevel = hold;
  }
}

/** Whether `helper`, when it is built in a level's scope, uses the scope of its caller. */
export function followsCaller({ heldByLevel, definition }: Node): boolean {
  // A stream cannot be given a scope, so verification counts on it following the caller.
  return heldByLevel === 'plainly' || (heldByLevel === 'suppressed' && definition?.followsScope === true);
}

function needsMark({ heldByLevel, lifestyle }: Node, hold: LevelHold): boolean {
  if (heldByLevel === hold || heldByLevel === 'plainly') return false;
  return lifestyle === undefined || keepsIn(lifestyle, 'never', 'resolve');
}
