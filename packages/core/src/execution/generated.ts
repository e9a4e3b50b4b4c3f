import { traced } from '../errors/mortise-error.ts';
import { ASYNC_DISPOSE, DISPOSE, isDisposable } from '../lifestyles/disposable.ts';
import type { Build } from './closures.ts';
import type { Component } from './component.ts';
import type { OpenScope } from './open-scope.ts';
import { BUSY, NOTHING } from './slots.ts';

/** Beyond this many nodes a function calls others, so shared transients cannot blow the code up. */
const INLINE_LIMIT = 64;

// Engines share one compiled body, and its type feedback, between equal sources. A serial number keeps them apart.
let serial = 0;

/** Whether generated code can do better for this component than its closure. */
export function isWorthGenerating({ keep, slot, settled, node }: Component): boolean {
  return (keep === 'never' || (slot >= 0 && settled)) && !node.awaits && node.dependencies.length <= INLINE_LIMIT;
}

/**
 * Writes a component as one function of straight-line code. The source holds only fixed text and numbers: classes,
 * values and names all come in as the constants `k0`, `k1`, ... Throws where the runtime refuses `new Function`.
 *
 * Only an entry's function inlines scoped dependencies. They are shared, so each helper would repeat them.
 */
export function generate(root: Component, isEntry = true): Build {
  if (!isEntry && root.generated) return root.generated;
  const constants: unknown[] = [];
  /** The inlined components, each with its consumer's index. The variable `at` points in here, for an error's path. */
  const steps: [Component, number][] = [];
  const inlined = new Set<Component>();
  /** The variables that hold scoped instances, as far as the line being written can see them. */
  let inScope = new Map<Component, string>();
  let variables = 0;
  let source = '';

  function constant(value: unknown): string {
    const index = constants.findIndex((known) => Object.is(known, value));
    return `k${index < 0 ? constants.push(value) - 1 : index}`;
  }

  function assign(step: number, expression: string): string {
    source += `at=${step};let v${++variables}=${expression};`;
    return `v${variables}`;
  }

  /** Writes what yields the instance of a dependency, and returns the name that holds it. */
  function value(component: Component, consumer: number): string {
    if (component.made) return constant(component.instance);
    if (!isWorthGenerating(component)) return assign(consumer, `${constant(component)}.get(s)`);
    const inlines = component === root || steps.length < INLINE_LIMIT;
    if (component.slot < 0) {
      return inlines ? construct(component, consumer) : assign(consumer, `${constant(generate(component, false))}(s)`);
    }
    if (inScope.has(component)) return inScope.get(component)!;
    const fills = !inlined.has(component) && !component.node.provider?.settable;
    if (fills && !(component === root || (isEntry && inlines)))
      return assign(consumer, `${constant(generate(component, false))}(s)`);
    inlined.add(component);
    return fromSlot(component, consumer, fills);
  }

  /** Only the usual case is written out, where the place is the scope. The component deals with everything else. */
  function fromSlot(component: Component, consumer: number, fills: boolean): string {
    const own = constant(component);
    const slot = `t[${component.slot}]`;
    const place = assign(steps.push([component, consumer]) - 1, `${constant(component.lifestyle!.place)}(s,${own})`);
    const kept = assign(consumer, `${place}===s&&t!==undefined?${slot}:${constant(BUSY)}`);
    if (fills) {
      const outer = new Map(inScope);
      source += `if(${kept}===undefined&&s.disposed===false){${slot}=${constant(BUSY)};`;
      const instance = construct(component, consumer);
      source += `${kept}=${instance};${slot}=${kept}===undefined?${constant(NOTHING)}:${kept}}else `;
      inScope = outer;
    }
    source += `if(${kept}===undefined||typeof ${kept}==='symbol')${kept}=${own}.getFrom(${place},s);`;
    inScope.set(component, kept);
    return kept;
  }

  function construct(component: Component, consumer: number): string {
    const { node, watched } = component;
    const step = steps.push([component, consumer]) - 1;
    const args = component.inputs.map((input) => value(input, step)).join();
    if (node.form === 'alias') return args;

    const own = constant(component);
    const isDirect = !watched && (node.form === 'construct' || node.form === 'call');
    const call = isDirect && `${node.form === 'call' ? '' : 'new '}${constant(node.target)}(${args})`;
    const instance = assign(step, call || `${own}.make([${args}],s)`);
    if (watched || typeof node.dispose === 'function') {
      source += `${own}.finish(${instance},s);`;
    } else if (component.owns) {
      // Asked here, where the engine knows the class, the question whether it is disposable costs nothing.
      const [first, second] = [ASYNC_DISPOSE, DISPOSE].map(
        (key) => `typeof ${instance}?.[${constant(key)}]==='function'`,
      );
      source += `try{d=${first}||${second}}catch{d=${constant(isDisposable)}(${instance})}if(d)`;
      source += node.form === 'construct' ? `s?.disposed===false?s.track(${instance},${own}):` : '';
      source += `${own}.adopt(${instance},s);`;
    }
    return instance;
  }

  const result = value(root, -1);
  const fail = constant((error: unknown, at: number, scope: OpenScope | undefined) => {
    for (let step; (step = steps[at]); at = step[1]) {
      const [component] = step;
      if (scope?.slots[component.slot] === BUSY) component.write(scope, undefined);
      error = traced(error, component.node);
    }
    return error;
  });
  const names = constants.map((_, index) => `k${index}=k[${index}]`);
  const body = `function mortiseGenerated(s){let at=-1,d,t=s?.slots;try{${source}return ${result}}catch(e){throw ${fail}(e,at,s)}}`;
  const build = new Function('k', `'use strict';${++serial};const ${names.join()};return ${body}`)(constants) as Build;
  return (root.generated = build);
}
