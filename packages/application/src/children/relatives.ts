import { outerOf, type Host } from '@mortise/core/extend';
import type { State } from '../extension.ts';

export const EXTENSION_NAME = '@mortise/application';

/** The state of a container, and then those of its ancestors, as far as they are locked and manage anything. */
export function lineOf(start: Host): State[] {
  const line: State[] = [];
  for (let host: Host | undefined = start; host !== undefined; host = outerOf(host)) {
    const state = host.stateOf<State>({ name: EXTENSION_NAME });
    if (state !== undefined && host.locked) line.push(state);
  }
  return line;
}
