import type { Fill } from '../planning/context.ts';
import { throughAliases } from '../planning/node.ts';
import { hasClosure } from './closures.ts';
import { asyncDependency, cycleAt } from './failures.ts';
import { generate, isWorthGenerating, type Generated } from './generated.ts';
import { createFilled } from './instances.ts';
import type { OpenScope } from './open-scope.ts';
import { findUnready } from './readiness.ts';
import { valueOf, type Build, type Runner } from './runner.ts';

/** How often code is written again while it still meets singletons that do not exist. */
const MOST_REWRITES = 3;

/** A node as the root of a resolve. It picks the back end, and guards against re-entry. */
export class Entry {
  /** The dependency that last led here; the look-up table checks it. */
  key: unknown = undefined;
  /** Whether `value` is the answer from now on. */
  constant = false;
  value: unknown = undefined;
  readonly readsScope: boolean;
  /** Closures at first, generated code once hot. */
  build: Build = warmUp;
  runs = 0;

  private entered = false;
  private needsPreparation: boolean;

  constructor(readonly runner: Runner) {
    const { node } = runner;
    this.readsScope = node.readsScope;
    this.needsPreparation = node.async || node.keptPerResolve;
  }

  resolve(scope: OpenScope | undefined): unknown {
    if (this.entered) throw cycleAt(this.runner.node);
    this.entered = true;
    try {
      return this.needsPreparation ? this.prepared(scope, undefined) : this.build(scope);
    } finally {
      this.entered = false;
    }
  }

  /** Resolves in a scope that the caller named, which factories that call the container then use too. */
  resolveIn(scope: OpenScope | undefined, fill?: Fill): unknown {
    const { runtime } = this.runner;
    const outer = runtime.scope;
    runtime.scope = scope;
    try {
      return fill === undefined ? this.resolve(scope) : this.prepared(scope, fill);
    } finally {
      runtime.scope = outer;
    }
  }

  private prepared(scope: OpenScope | undefined, fill: Fill | undefined): unknown {
    const { runner } = this;
    const { runtime, node } = runner;
    const unready = findUnready(runner, scope, false);
    if (unready !== undefined) throw asyncDependency(unready);
    this.needsPreparation = !runner.settled || node.keptPerResolve;

    const outer = runtime.resolution;
    if (node.keptPerResolve) runtime.resolution = new Map();
    try {
      return fill === undefined ? this.build(scope) : createFilled(runner, scope, fill);
    } finally {
      runtime.resolution = outer;
    }
  }
}

function warmUp(this: Entry, scope: OpenScope | undefined): unknown {
  const { runner } = this;
  const { runtime } = runner;
  const source = runtime.runnerOf(throughAliases(runner.node));
  if (source.made || source.keep === 'container') {
    this.value = valueOf(runner, scope);
    this.constant = true;
    return this.value;
  }

  const overdue = ++this.runs - runtime.hotAfter;
  const generated = overdue >= 0 && isWorthGenerating(runner) ? tryToGenerate(runner) : undefined;
  if (generated !== undefined) {
    if (generated.final || overdue >= MOST_REWRITES) this.build = generated.build;
    return generated.build(scope);
  }
  const instance = runner.run(scope);
  if (hasClosure(runner) && (overdue >= 0 || runtime.hotAfter === Infinity)) this.build = runner.run;
  return instance;
}

/** Asked anew in each container, when needed: some runtimes allow `new Function` at load time and not later. */
function tryToGenerate(runner: Runner): Generated | undefined {
  try {
    return generate(runner);
  } catch (error) {
    // That would be a mistake in the writer, and must not pass for a refusal.
    if (error instanceof SyntaxError) throw error;
    runner.runtime.hotAfter = Infinity;
    return undefined;
  }
}
