// Lets verification and diagnostics decide what a container may have. No rule of theirs is repeated here.
import { MortiseError } from '@mortise/core';
import { assemble, leadsSomewhere, partsOf } from './containers.ts';

const idle = { pause: async () => {}, made() {}, close() {} };

/** With `diagnostics()` installed, a warning fails `verify` and `extend` as an error does. */
function passes(wiring) {
  try {
    const { root, containers, addPlugIn } = assemble(wiring, idle, { compile: false });
    for (const container of containers) container.verify();
    for (const part of wiring.parts) if (part.role === 'plugIn' || part.role === 'partition') addPlugIn(root, part);
    return true;
  } catch (error) {
    if (error instanceof MortiseError) return false;
    throw error;
  }
}

/**
 * Few random wirings are right as a whole. So this leaves out each part and wire that the checks object to, and gives
 * a wiring that passes them, often only just.
 */
export function accepted(wiring) {
  const parts = [];
  const result = { isAmbient: wiring.isAmbient, hasChild: wiring.hasChild, parts };
  const tally = { offered: 0, accepted: 0 };
  for (const { wires, ...rest } of partsOf(wiring)) {
    const offered = wires.filter((wire) => leadsSomewhere(wire, rest.service));
    const part = { ...rest, wires: offered };
    parts.push(part);
    if (!passes(result)) {
      part.wires = [];
      for (const wire of offered) {
        part.wires.push(wire);
        if (!passes(result)) part.wires.pop();
      }
      if (part.wires.length === 0 && !passes(result)) parts.pop();
    }
    // The services after it need its key, so one that cannot be asynchronous is made synchronous.
    if (parts.at(-1) !== part && part.role === 'service') parts.push({ ...part, isAsync: false });
    tally.offered += offered.length;
    tally.accepted += part.wires.length;
  }
  return { wiring: result, tally, passes: passes(result) };
}
