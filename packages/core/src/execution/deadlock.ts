import { reach } from '../checking/survey.ts';
import type { Node } from '../planning/node.ts';
import type { Box, Creation } from './creation.ts';
import { cycleAt } from './failures.ts';
import type { OpenScope } from './open-scope.ts';
import type { Runner } from './runner.ts';

const PATIENCE_MS = 1000;

/** A creation and everything that it is still waiting for. */
function awaitedBy(creation: Creation): Set<Creation> {
  const awaited = new Set([creation]);
  for (const each of awaited) for (const next of each.waitsFor ?? []) if (next.state !== 'done') awaited.add(next);
  return awaited;
}

/** Throws if `caller` is about to wait for a creation that waits for it. */
export function checkNoDeadlock(creation: Creation, caller: Creation | undefined): void {
  if (caller !== undefined && awaitedBy(creation).has(caller)) throw cycleAt(creation.runner.node);
}

/** Throws if an uncached node is about to be created for its own sake, which would never end. */
export function checkNoRecursion(runner: Runner, scope: OpenScope | undefined, caller: Creation | undefined): void {
  for (let each = caller; each !== undefined; each = each.parent) {
    if (each.runner === runner && each.scope === scope && each.state !== 'done') throw cycleAt(runner.node);
  }
}

/** The factory, if one is still running, that was handed what `creation` made. */
export function runningFactoryAbove(creation: Creation | undefined): Creation | undefined {
  while (creation !== undefined && creation.state !== 'running') creation = creation.parent;
  return creation;
}

const onCycle = new WeakMap<Node, boolean>();

/**
 * A lazy function in a shared service may be called by the very factory that it then waits for, or by a bystander who
 * should simply wait. After an `await` nothing tells the two apart, so a wait that could be a deadlock is given up.
 */
export function withPatience(creation: Creation, holder: Node): Promise<Box> {
  if (!onCycle.has(holder)) onCycle.set(holder, reach(holder.deferred).has(holder));
  if (!onCycle.get(holder)) return creation.promise();
  return new Promise((resolve, reject) => {
    const timer = setInterval(() => {
      const suspect = [...awaitedBy(creation)].find(
        ({ state, runner }) => state === 'running' && holds(runner, holder),
      );
      if (suspect === undefined) return;
      clearInterval(timer);
      const hint =
        `Its factory can call ${holder.label} and has not finished for ${PATIENCE_MS} ms. ` +
        'If it is only slow, create it first with getAsync or start().';
      reject(cycleAt(suspect.runner.node, [hint]));
    }, PATIENCE_MS);
    void creation
      .promise()
      .then(resolve, reject)
      .finally(() => clearInterval(timer));
  });
}

function holds({ node }: Runner, holder: Node): boolean {
  if (node.form !== 'await') return false;
  const held = new Set([node]);
  for (const each of held) for (const dependency of each.dependencies) held.add(dependency);
  return held.has(holder);
}
