import { traced } from '../errors/mortise-error.ts';
import { ASYNC_DISPOSE, DISPOSE } from '../lifetime/disposable.ts';
import { adopt, finish, make } from './instances.ts';
import { valueOf, type Build, type Runner } from './runner.ts';

/** A node as one JavaScript function. */
export interface Generated {
  readonly build: Build;
  /** False if it met a singleton that did not exist yet, and so could be written better later. */
  readonly final: boolean;
  readonly singletonCount: number;
}

/** Beyond this many nodes a function calls others, so shared transients cannot blow the code up. */
const INLINE_LIMIT = 64;

// Engines share one compiled body, and its type feedback, between equal sources. A serial number keeps them apart.
let serial = 0;

/** Whether generated code can do better for this node than calling its closure. */
export function isWorthGenerating({ keep, slot, node }: Runner): boolean {
  return (keep === 'never' || slot >= 0) && node.form !== 'await' && node.dependencies.length <= INLINE_LIMIT;
}

/** Throws where the runtime refuses `new Function`. */
export function generate(runner: Runner, isEntry = true): Generated {
  const known = runner.generated;
  if (known !== undefined && (known.final || known.singletonCount === runner.runtime.singletonCount)) return known;
  return (runner.generated = new FunctionWriter(isEntry).write(runner));
}

/**
 * Writes straight-line code, one statement for each node. The source holds only fixed text and numbers: classes,
 * values and names all come in as the constants `k0`, `k1`, ...
 */
class FunctionWriter {
  private readonly constants: unknown[] = [];
  private readonly lines: string[] = [];
  /** The inlined nodes, each with its consumer's index. The variable `at` points in here, for an error's path. */
  private readonly steps: { runner: Runner; parent: number }[] = [];
  /** The scoped nodes that earlier lines have created. */
  private readonly filled = new Set<Runner>();
  private variables = 0;
  private final = true;

  /** Only an entry's function inlines scoped dependencies. They are shared, so each helper would repeat them. */
  constructor(private readonly isEntry: boolean) {}

  write(root: Runner): Generated {
    const { steps } = this;
    const result = root.slot < 0 ? this.inline(root, -1) : this.inlineScoped(root, -1);
    const fail = this.constant((error: unknown, at: number) => {
      for (let step = steps[at]; step !== undefined; step = steps[step.parent]) {
        step.runner.building = false;
        error = traced(error, step.runner.node);
      }
      return error;
    });
    const source = [
      `'use strict'; // ${++serial}`,
      `const ${this.constants.map((_, index) => `k${index} = k[${index}]`).join(', ')};`,
      'return function mortiseGenerated(s) { let at = -1; try {',
      ...this.lines,
      `return ${result}; } catch (e) { throw ${fail}(e, at); } };`,
    ].join('\n');
    const build = (new Function('k', source) as (constants: unknown[]) => Build)(this.constants);
    return { build, final: this.final, singletonCount: root.runtime.singletonCount };
  }

  /** Writes what yields the instance of a dependency, and returns the name that holds it. */
  private value(runner: Runner, consumer: number): string {
    if (runner.made) return this.constant(runner.instance);
    const cached = runner.slot < 0 ? '' : `s?.slots[${runner.slot}] ?? `;
    if (!isWorthGenerating(runner) || this.filled.has(runner)) {
      if (runner.keep === 'container') this.final = false;
      return this.assign(consumer, cached + this.throughClosure(runner));
    }
    if (this.steps.length < INLINE_LIMIT && (runner.slot < 0 || this.isEntry)) {
      return runner.slot < 0 ? this.inline(runner, consumer) : this.inlineScoped(runner, consumer);
    }
    const { build, final } = generate(runner, false);
    this.final &&= final;
    return this.assign(consumer, `${cached}${this.constant(build)}(s)`);
  }

  private throughClosure(runner: Runner): string {
    return `${this.constant(valueOf)}(${this.constant(runner)}, s)`;
  }

  /** Only the usual way to fill a slot is written out. The closure deals with everything else, errors included. */
  private inlineScoped(runner: Runner, parent: number): string {
    const { slot } = runner;
    const name = `v${this.variables++}`;
    const building = `${this.constant(runner)}.building`;
    this.filled.add(runner);
    this.lines.push(
      `let ${name} = s?.slots[${slot}];`,
      `if (${name} === undefined) {`,
      `if (s === undefined || s.disposed || s.cells?.has(${slot}) || ${building}) {`,
      `at = ${parent}; ${name} = ${this.throughClosure(runner)};`,
      `} else { ${building} = true;`,
    );
    const instance = this.inline(runner, parent);
    this.lines.push(
      `${building} = false; ${name} = ${instance};`,
      `if (s.disposed || ${name} === undefined) { at = ${parent}; s.fill(${slot}, ${name}); }`,
      `else s.slots[${slot}] = ${name}; } }`,
    );
    return name;
  }

  private inline(runner: Runner, parent: number): string {
    const { node } = runner;
    const step = this.steps.push({ runner, parent }) - 1;
    const args = runner.inputs.map((input) => this.value(input, step)).join(', ');
    if (node.form === 'alias') return args;

    const instance = this.assign(
      step,
      node.form === 'construct' || node.form === 'call'
        ? `${node.form === 'construct' ? 'new ' : ''}${this.constant(node.target)}(${args})`
        : `${this.constant(make)}(${this.constant(runner)}, [${args}], s)`,
    );
    if (runner.watched || runner.dispose !== undefined) {
      this.lines.push(`${this.constant(finish)}(${this.constant(runner)}, ${instance}, s);`);
    } else if (runner.owns) {
      // Asked here, where the engine knows the class, the question whether it is disposable costs nothing.
      const probe = (symbol: symbol): string => `typeof ${instance}?.[${this.constant(symbol)}] === 'function'`;
      const adoption = `${this.constant(adopt)}(${this.constant(runner)}, ${instance}, s);`;
      this.lines.push(`if (${probe(ASYNC_DISPOSE)} || ${probe(DISPOSE)}) ${adoption}`);
    }
    return instance;
  }

  private assign(step: number, expression: string): string {
    const name = `v${this.variables++}`;
    this.lines.push(`at = ${step}; const ${name} = ${expression};`);
    return name;
  }

  private constant(value: unknown): string {
    const index = this.constants.findIndex((known) => Object.is(known, value));
    return `k${index < 0 ? this.constants.push(value) - 1 : index}`;
  }
}
