import { traced } from '../errors/mortise-error.ts';
import { ASYNC_DISPOSE, DISPOSE, isDisposable } from '../lifestyles/disposable.ts';
import type { Build } from './closures.ts';
import type { Component } from './component.ts';

/** Beyond this many nodes a function calls others, so shared transients cannot blow the code up. */
export const INLINE_LIMIT = 64;

/** What a writer throws where the runtime refuses `new Function`. */
const REFUSED = Symbol.for('mortise.refused');

// Engines share one compiled body, and its type feedback, between equal sources. A serial number keeps them apart.
let serial = 0;

/** The functions that others call for what they do not inline. */
const helpers = new WeakMap<Component, Build>();

/** Whether generated code can do better for this component than its closure. */
export function isWorthGenerating({ keeper, settled, node }: Component): boolean {
  return (!keeper || (!!keeper.write && settled)) && !node.awaits && node.dependencies.length <= INLINE_LIMIT;
}

/** Writes a component as one function of straight-line code. Throws where the runtime refuses `new Function`. */
export function generate(root: Component, isEntry = true): Build {
  const writer = new Writer(root, isEntry);
  const build = writer.compile<Build>(writer.guarded(() => writer.value(root, -1)));
  helpers.set(root, build);
  return build;
}

/** Asked anew in each container, when needed: some runtimes allow `new Function` at load time and not later. */
export function ifAllowed<F>(write: (component: Component) => F, component: Component): F | undefined {
  try {
    return write(component);
  } catch (error) {
    // A mistake in the writer must not pass for a refusal. A full stack is none.
    if (error !== REFUSED && !(error instanceof RangeError)) throw error;
    return void component.runtime.stopGenerating();
  }
}

/**
 * The source of one function, in which `s` is the scope. It holds only fixed text and numbers: classes, values and
 * names all come in as the constants `k0`, `k1`, ...
 */
export class Writer {
  /** The variables that hold kept instances, as far as the line being written can see them. */
  private visible = new Map<Component, string>();
  /** The kept components whose making has been written. */
  readonly inlined = new Set<Component>();

  private source = '';
  private variables = 0;
  private readonly constants: unknown[] = [];
  /** The inlined components, each with its consumer's index. The variable `at` points in here, for an error's path. */
  private readonly steps: [Component, number][] = [];

  /** Gives an error the path to the step that `at` names. */
  readonly trace = (error: unknown, at: number): unknown => {
    for (let step; (step = this.steps[at]); at = step[1]) error = traced(error, step[0].node);
    return error;
  };

  constructor(
    private readonly root: Component,
    private readonly isEntry: boolean,
  ) {}

  constant(value: unknown): string {
    const index = this.constants.findIndex((known) => Object.is(known, value));
    return `k${index < 0 ? this.constants.push(value) - 1 : index}`;
  }

  emit(code: string): void {
    this.source += code;
  }

  /** Returns the name that holds the value of `expression`. What that throws is put down to `step`. */
  assign(step: number, expression: string): string {
    this.emit(`at=${step};let v${++this.variables}=${expression};`);
    return `v${this.variables}`;
  }

  step(component: Component, consumer: number): number {
    return this.steps.push([component, consumer]) - 1;
  }

  /** Only an entry's function inlines kept dependencies. They are shared, so each helper would repeat them. */
  inlines(component: Component): boolean {
    return component === this.root || (this.steps.length < INLINE_LIMIT && (this.isEntry || !component.keeper));
  }

  /** Writes what yields the instance of a dependency, and returns the name that holds it. */
  value(component: Component, consumer: number): string {
    if (component.made) return this.constant(component.instance);
    if (!isWorthGenerating(component)) return this.assign(consumer, `${this.constant(component)}.get(s)`);
    if (!component.keeper)
      return this.inlines(component) ? this.create(component, consumer) : this.callHelper(component, consumer);
    const name = this.visible.get(component) ?? component.keeper.write!(this, consumer);
    this.visible.set(component, name);
    return name;
  }

  /** For code between braces, whose variables later lines cannot see. */
  inBlock(write: () => void): void {
    const { visible } = this;
    this.visible = new Map(visible);
    write();
    this.visible = visible;
  }

  callHelper(component: Component, consumer: number): string {
    return this.assign(consumer, `${this.constant(helpers.get(component) ?? generate(component, false))}(s)`);
  }

  /** Writes the making of a new instance, dependencies first. */
  create(component: Component, consumer: number): string {
    const step = this.step(component, consumer);
    return this.make(component, step, component.inputs.map((input) => this.value(input, step)).join());
  }

  make(component: Component, step: number, args: string): string {
    const { watcher } = component;
    const { form, target, dispose } = component.node;
    if (form === 'alias' && !watcher) return args;
    const own = this.constant(component);
    const isDirect = !watcher && (form === 'construct' || form === 'call');
    const call = isDirect && `${form === 'call' ? '' : 'new '}${this.constant(target)}(${args})`;
    const instance = this.assign(step, call || `${own}.make([${args}],s)`);
    if (watcher || typeof dispose === 'function') {
      this.emit(`${own}.finish(${instance},s);`);
    } else if (component.owns) {
      // Asked here, where the engine knows the class, the question whether it is disposable costs nothing.
      const has = (key: symbol): string => `typeof ${instance}?.[${this.constant(key)}]==='function'`;
      this.emit(`try{d=${has(ASYNC_DISPOSE)}||${has(DISPOSE)}}catch{d=${this.constant(isDisposable)}(${instance})}`);
      const disposer = component.keeper?.disposer?.();
      const track = disposer && `s!==undefined&&s.disposed===false?s.track(${instance},${this.constant(disposer)}):`;
      this.emit(`if(d)${track ?? ''}${own}.adopt(${instance},s);`);
    }
    return instance;
  }

  /** The body of a function that returns what `write` names, and gives its errors their paths. */
  guarded(write: () => string, onError = ''): string {
    const { source, trace } = this;
    this.source = '';
    const result = write();
    const body = `{let at=-1,d;try{${this.source}return ${result}}catch(e){${onError}throw ${this.constant(trace)}(e,at)}}`;
    this.source = source;
    return body;
  }

  compile<F>(body: string, parameters = 's'): F {
    const names = this.constants.map((_, index) => `k${index}=k[${index}]`);
    const code = `'use strict';${++serial};const ${names.join()};return function mortiseGenerated(${parameters})${body}`;
    try {
      return new Function('k', code)(this.constants) as F;
    } catch (error) {
      throw error instanceof SyntaxError ? error : REFUSED;
    }
  }
}
