import { aFunction, checkArgument, invalid } from '../errors/guards.ts';
import { traced } from '../errors/mortise-error.ts';
import { sameLifestyle, type Lifestyle } from '../lifetime/lifestyle.ts';
import type { Creation } from './creation.ts';
import { asyncDependency, cycleAt, nodeRemoved, noScope, scopeDisposed } from './failures.ts';
import { create } from './instances.ts';
import type { OpenScope } from './open-scope.ts';
import { Runner } from './runner.ts';

/** The place of one cached instance. */
export interface Cell {
  made: boolean;
  instance: unknown;
  /** Its synchronous creation is under way. */
  building: boolean;
  /** Its asynchronous creation, while under way. */
  creation: Creation | undefined;
}

export function emptyCell(): Cell {
  return { made: false, instance: undefined, building: false, creation: undefined };
}

/** The cell for this resolve. Undefined for a lifestyle that keeps nothing. */
export function cellFor(runner: Runner, scope: OpenScope | undefined): Cell | undefined {
  const { runtime, node } = runner;
  switch (runner.keep) {
    case 'container':
      if (node.removed) throw nodeRemoved(node);
      if (runtime.disposed) throw runtime.disposedError();
      return runner;
    case 'scope':
      return liveScope(runner, scope).cellAt(runner.slot < 0 ? runner : runner.slot);
    case 'resolve': {
      const cell = runtime.resolution!.get(runner) ?? emptyCell();
      runtime.resolution!.set(runner, cell);
      return cell;
    }
    case 'custom':
      return (runner.customCell = askCustomCache(runner, emptyCell) as Cell);
    default:
      return undefined;
  }
}

/** The general, slower way to a cached instance. */
export function createCached(runner: Runner, scope: OpenScope | undefined): unknown {
  const cell = cellFor(runner, scope)!;
  if (cell.made) return cell.instance;
  if (cell.creation !== undefined) throw asyncDependency([runner.node]);
  const instance = createOnce(runner, cell, scope);
  store(runner, cell, scope, instance);
  return instance;
}

/** A custom cache over a synchronous graph holds the instances themselves, so it can look at them. */
export function createCustom(runner: Runner): unknown {
  return askCustomCache(runner, () => createOnce(runner, runner, undefined));
}

function createOnce(runner: Runner, cell: Cell, scope: OpenScope | undefined): unknown {
  if (cell.building) throw cycleAt(runner.node);
  cell.building = true;
  try {
    return runner.livesLong ? runner.runtime.runInScope(undefined, create, runner) : create(runner, scope);
  } finally {
    cell.building = false;
  }
}

function askCustomCache(runner: Runner, createOne: () => unknown): unknown {
  try {
    if (runner.customCache === undefined) {
      const cache = runner.lifestyle!.cache!(createOne);
      checkArgument(`The lifestyle ${runner.lifestyle!.name}`, 'the result of its cache', cache, aFunction);
      runner.customCache = cache;
    }
    return runner.customCache();
  } catch (error) {
    throw traced(error, runner.node);
  }
}

export function store(runner: Runner, cell: Cell, scope: OpenScope | undefined, instance: unknown): void {
  const { runtime, keep, slot } = runner;
  if (keep === 'scope' && slot >= 0 && !scope!.disposed) scope!.slots[slot] = instance;
  if (keep === 'container') {
    runtime.singletonCount++;
    if (!runner.owns && Object(instance) === instance) runtime.held.add(instance as object);
  }
  cell.made = true;
  cell.instance = instance;
}

/**
 * Begins to fill an empty slot; the caller resets `building`. False means that the scope has a cell for it, because
 * it is `null` or `undefined` or asynchronous, so `createCached` must be used.
 */
export function beginSlot(runner: Runner, scope: OpenScope | undefined): boolean {
  if (liveScope(runner, scope).cells?.has(runner.slot)) return false;
  if (runner.building) throw cycleAt(runner.node);
  return (runner.building = true);
}

function liveScope({ node, runtime }: Runner, scope: OpenScope | undefined): OpenScope {
  if (scope === undefined) throw noScope(node, runtime.ambient !== undefined);
  if (scope.disposed) throw scopeDisposed([node]);
  return scope;
}

/** The runner for the branch that a hybrid lifestyle picks now. */
export function chooseBranch(runner: Runner, scope: OpenScope | undefined): Runner {
  const { runtime, node } = runner;
  const branches = (runner.branches ??= new Map<Lifestyle, Runner>());
  let lifestyle = runner.lifestyle!;
  try {
    while (lifestyle.keep === 'branch') {
      const chosen = lifestyle.choose!(scope);
      if (!lifestyle.branches.includes(chosen)) {
        throw invalid(`The lifestyle ${lifestyle.name} chose what is not one of its branches.`, 'Return one of them.');
      }
      lifestyle = chosen;
    }
  } catch (error) {
    throw traced(error, node);
  }
  if (!branches.has(lifestyle)) {
    const twin = [...branches.values()].find((branch) => sameLifestyle(branch.lifestyle, lifestyle));
    branches.set(lifestyle, twin ?? new Runner(runtime, node, lifestyle));
  }
  return branches.get(lifestyle)!;
}
