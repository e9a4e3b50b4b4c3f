// The back end for hot graphs. Each becomes straight-line code, in which singletons are constants.
import { traced } from '../errors/mortise-error.ts';
import { ASYNC_DISPOSE, DISPOSE, isDisposable } from '../lifestyles/disposable.ts';
import type { Build } from '../resolving/closures.ts';
import type { Component } from '../resolving/component.ts';
import type { OpenScope } from '../scopes/open-scope.ts';
import { BUSY, NO_SLOTS, NOTHING } from '../scopes/slots.ts';
import { speedUpDisposal } from './disposer.ts';
import { REFUSED, Writer } from './writer.ts';

/** Beyond this many components a function calls others, so shared transients cannot blow the code up. */
const INLINE_LIMIT = 64;

/** The step of code that belongs to no component. */
const NO_STEP = -1;

/** The functions that have been generated, for others to call. */
const functions = new WeakMap<Component, Build>();

/** One inlined component. The variable `step` of the generated code says which is being made. */
interface Step {
  readonly component: Component;
  /** The step that it is a dependency of. */
  readonly consumer: number;
}

/** Whether generated code can make the instances of a component, and does better than its closure. */
export function canGenerate({ keeper, ownSlot, node }: Component): boolean {
  const isKeptElsewhere = keeper !== undefined && ownSlot === undefined;
  return !isKeptElsewhere && !node.awaits && node.dependencies.length <= INLINE_LIMIT;
}

/** Undefined where the runtime refuses `new Function`, or the stack is too full. */
export function generate(root: Component): Build | undefined {
  try {
    return new GraphWriter(root, true).compile();
  } catch (error) {
    if (error === REFUSED || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Writes one function that yields the instance of `root`. Each `write` method gives the name that holds its result. */
class GraphWriter {
  private readonly code = new Writer();
  private readonly steps: Step[] = [];
  /** The variables that hold scoped instances, as far as the line being written can see them. */
  private visible = new Map<Component, string>();

  constructor(
    private readonly root: Component,
    /** Scoped dependencies are shared, so only the outermost function inlines them. */
    private readonly isOutermost: boolean,
  ) {}

  compile(): Build {
    const { code, root } = this;
    code.block('return function mortiseGenerated(scope) {', () => {
      code.line(
        'const slots = scope === undefined ? NO_SLOTS : scope.slots;',
        `let step = ${NO_STEP};`,
        'let disposable;',
      );
      code.block('try {', () => code.line(`return ${this.writeInstance(root, NO_STEP)};`));
      code.line('} catch (error) {', '  throw unwind(error, step, scope);', '}');
    });
    code.line('};');
    const helpers = {
      NO_SLOTS,
      BUSY,
      NOTHING,
      DISPOSE,
      ASYNC_DISPOSE,
      isDisposable,
      unwind: unwind.bind(undefined, this.steps),
    };
    const build = code.compile(helpers) as Build;
    functions.set(root, build);
    return build;
  }

  private writeInstance(component: Component, consumer: number): string {
    if (component.isConstant) return this.code.constant('constant', component.instance);
    const slot = component.keeper?.slot;
    if (slot === undefined) {
      if (!canGenerate(component)) return this.assign(consumer, this.generalGet(component));
      return this.hasRoomFor(component) ? this.writeCreation(component, consumer) : this.writeCall(component, consumer);
    }
    const name = this.visible.get(component) ?? this.writeScoped(component, slot, consumer);
    this.visible.set(component, name);
    return name;
  }

  /** Looks in a slot of the scope, and fills it if it is empty. Whatever is unusual there is left to the component. */
  private writeScoped(component: Component, slot: number, consumer: number): string {
    const { code, visible } = this;
    const fills = canGenerate(component) && !this.steps.some((step) => step.component === component);
    if (fills && !this.hasRoomFor(component)) return this.writeCall(component, consumer);

    const kept = this.assign(consumer, `slots[${slot}]`, 'let');
    if (fills) {
      this.visible = new Map(visible);
      code.block(`if (${kept} === undefined && scope?.disposed === false) {`, () => {
        code.line(`slots[${slot}] = BUSY;`);
        const instance = this.writeCreation(component, consumer);
        code.line(`${kept} = ${instance};`, `slots[${slot}] = ${kept} === undefined ? NOTHING : ${kept};`);
      });
      this.visible = visible;
    }
    const isUnusual = `${kept} === undefined || typeof ${kept} === 'symbol'`;
    code.line(`${fills ? '} else ' : ''}if (${isUnusual}) {`, `  ${kept} = ${this.generalGet(component)};`, '}');
    return kept;
  }

  /** Makes a new instance, dependencies first. */
  private writeCreation(component: Component, consumer: number): string {
    const { code, steps } = this;
    const { hooks, node } = component;
    const step = steps.length;
    steps.push({ component, consumer });
    const args = component.inputs.map((input) => this.writeInstance(input, step)).join(', ');
    if (node.form === 'alias' && !hooks) return args;

    const instance = this.assign(step, this.making(component, args));
    if (hooks || typeof node.dispose === 'function') {
      code.line(`${this.nameOf(component)}.finish(${instance}, scope);`);
    } else if (component.isOwned) {
      speedUpDisposal(component);
      // Asked here, where the engine knows the class, the question whether it is disposable costs nothing.
      code.line(
        'try {',
        `  disposable = typeof ${instance}?.[ASYNC_DISPOSE] === 'function' || typeof ${instance}?.[DISPOSE] === 'function';`,
        '} catch {',
        `  disposable = isDisposable(${instance});`,
        '}',
        `if (disposable) ${this.nameOf(component)}.handOver(${instance}, scope);`,
      );
    }
    return instance;
  }

  /** Leaves a component to a function of its own. */
  private writeCall(component: Component, consumer: number): string {
    const build = functions.get(component) ?? new GraphWriter(component, false).compile();
    return this.assign(consumer, `${this.code.constant('build', build)}(scope)`);
  }

  /** What `expression` throws is put down to `step`. */
  private assign(step: number, expression: string, keyword = 'const'): string {
    const name = this.code.name('instance');
    this.code.line(`step = ${step};`, `${keyword} ${name} = ${expression};`);
    return name;
  }

  private making(component: Component, args: string): string {
    const { form, target } = component.node;
    if (!component.hooks && form === 'construct') return `new ${this.code.constant('Class', target)}(${args})`;
    if (!component.hooks && form === 'call') return `${this.code.constant('factory', target)}(${args})`;
    return `${this.nameOf(component)}.make([${args}], scope)`;
  }

  private generalGet(component: Component): string {
    return `${this.nameOf(component)}.get(scope)`;
  }

  private nameOf(component: Component): string {
    return this.code.constant('component', component);
  }

  private hasRoomFor(component: Component): boolean {
    if (component === this.root) return true;
    return this.steps.length < INLINE_LIMIT && (this.isOutermost || component.keeper === undefined);
  }
}

/** Frees the slots of the steps that a failure has cut short, and gives the error its path. */
function unwind(steps: readonly Step[], error: unknown, index: number, scope: OpenScope | undefined): unknown {
  if (index === NO_STEP) return error;
  const { component, consumer } = steps[index]!;
  const slot = component.ownSlot;
  if (slot !== undefined && scope!.slots[slot] === BUSY) scope!.slots[slot] = undefined;
  return unwind(steps, traced(error, component.node), consumer, scope);
}
