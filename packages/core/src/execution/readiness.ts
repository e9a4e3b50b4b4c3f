import type { Node } from '../planning/node.ts';
import { chooseBranch, type Cell } from './caches.ts';
import type { OpenScope } from './open-scope.ts';
import type { Runner } from './runner.ts';

let searches = 0;

/**
 * The way to an asynchronous node that does not exist yet, or undefined if the graph can run synchronously now.
 * With `preferAsync`, a node that could be made either way counts too.
 */
export function findUnready(runner: Runner, scope: OpenScope | undefined, preferAsync: boolean): Node[] | undefined {
  return runner.settled ? undefined : search(runner, scope, preferAsync, ++searches)?.reverse();
}

function search(
  runner: Runner,
  scope: OpenScope | undefined,
  preferAsync: boolean,
  serial: number,
): Node[] | undefined {
  if (runner.settled || runner.lastSearch === serial) return undefined;
  runner.lastSearch = serial;
  if (runner.made) {
    runner.settled = true;
    return undefined;
  }

  const { node } = runner;
  // Such a lifestyle may answer differently when the graph runs, so only the asynchronous way is sure to work.
  const fickle = preferAsync && (runner.keep === 'branch' || runner.keep === 'custom');
  const chosen = runner.keep === 'branch' && !fickle ? chooseBranch(runner, scope) : runner;
  // Running the graph reports a missing scope.
  if (chosen.keep === 'scope' && (scope === undefined || scope.disposed)) return undefined;
  const cell = fickle ? undefined : peek(chosen, scope);
  if (cell?.made) return undefined;

  const { awaits } = node;
  if (awaits && (preferAsync || node.definition?.create === undefined)) return [node];
  for (const input of runner.inputs) {
    const trail = search(input, chosen.livesLong ? undefined : scope, preferAsync, serial);
    trail?.push(node);
    if (trail !== undefined) return trail;
  }
  if (cell?.creation !== undefined) return [node];
  runner.settled = !awaits && runner.inFlight === 0 && runner.inputs.every((input) => input.settled);
  return fickle && !runner.settled ? [node] : undefined;
}

const FILLED = { made: true } as Cell;

function peek(runner: Runner, scope: OpenScope | undefined): Cell | undefined {
  if (runner.keep === 'container') return runner;
  if (runner.keep !== 'scope') return runner.customCell;
  if (runner.slot < 0) return scope!.cells?.get(runner);
  return scope!.slots[runner.slot] === undefined ? scope!.cells?.get(runner.slot) : FILLED;
}
