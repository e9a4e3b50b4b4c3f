import type { Component } from '../execution/component.ts';
import { Creation } from '../execution/creation.ts';
import type { Cell, Stretch } from '../execution/keeper.ts';
import type { OpenScope } from '../execution/open-scope.ts';
import { promiseOf, valueOf } from '../execution/outcome.ts';
import { INLINE_LIMIT, Writer } from '../execution/writer.ts';

/** The cell of the awaited service. Where there is none, the resolve takes the general way. */
type CellIn = (scope: OpenScope | undefined) => Cell | undefined;

/** Most asynchronous resolves wait for one thing, such as a request's session, with only transients above it. */
export function stretchFor(root: Component, wait: Component, cellIn: CellIn): Stretch | undefined {
  return waitsOnlyFor(root, wait) ? generate(root, wait, cellIn) : undefined;
}

function waitsOnlyFor(root: Component, wait: Component): boolean {
  const unsettled = [root];
  for (const component of unsettled) {
    if (component === wait) continue;
    if (component.keeper ?? component.node.awaits) return false;
    if (unsettled.push(...component.inputs.filter(({ settled }) => !settled)) > INLINE_LIMIT) return false;
  }
  return true;
}

/**
 * Writes a `getAsync` of `root` as two stretches of straight-line code, one on each side of its wait for a scoped
 * service. In the source, `c` is the call, `l` the cell of that service, and `o` its outcome.
 */
function generate(root: Component, wait: Component, cellIn: CellIn): Stretch {
  const writer = new Writer(root, true);
  const k = (value: unknown): string => writer.constant(value);
  /** The first stretch passes these to the second as `a`, after the scope. */
  const ahead: string[] = [];
  let hasBegun = false;
  let awaited: string | undefined;

  /** Writes what need not wait, and returns what writes the rest. */
  function writeAhead(component: Component, consumer: number): () => string {
    if (component.settled) {
      const name = writer.value(component, consumer);
      const later = component.made ? name : `a[${ahead.push(name)}]`;
      return () => later;
    }
    if (component === wait) {
      if (!hasBegun) writeBeginning(consumer);
      hasBegun = true;
      return () => (awaited ??= writer.assign(consumer, `${k(valueOf)}(o)`));
    }
    const step = writer.step(component, consumer);
    const inputs = component.inputs.map((input) => writeAhead(input, step));
    return () => {
      const args = inputs.map((write) => write()).join();
      writer.assign(step, `${k(root.runtime)}.checkOpen(${k(component.node)})`);
      return writer.make(component, step, args);
    };
  }

  function writeBeginning(consumer: number): void {
    const { node, inputs, watcher } = wait;
    // A plain factory whose cell is empty is called from here.
    if (node.form === 'await' && !node.defers && !watcher && inputs.every(({ settled }) => settled)) {
      writer.emit(`if(l.slots[l.index]===undefined){c.creation=o=new ${k(Creation)}(${k(wait)},c,undefined,l);try{`);
      writer.inBlock(() => {
        const args = inputs.map((input) => writer.value(input, -1)).join();
        const running = writer.assign(-1, `${k(node.target)}(${args})`);
        writer.emit(`o.follow(${running} instanceof ${k(Promise)}?${running}:${k(Promise)}.resolve(${running}),c)`);
      });
      writer.emit(`}catch(e){o.fail(${k(writer.trace)}(e,at))}c.creation=undefined}else `);
    }
    writer.emit(`{at=${consumer};o=${k(Creation)}.begin(${k(wait)},c)}`);
    writer.assign(consumer, `o.failure!==undefined&&${k(valueOf)}(o)`);
  }

  const body = writer.guarded(() => {
    writer.emit(`if((l=${k(cellIn)}(s))===undefined)return;`);
    const rest = writer.guarded(writeAhead(root, -1));
    const [parameters, state] = ahead.length > 0 ? ['o,a,s=a[0]', `[s,${ahead}]`] : ['o,s', 's'];
    return `${k(promiseOf)}(o,${k(writer.compile(rest, parameters))},${state})`;
  }, 'o?.abandon?.();');
  const [flow, container] = [k(root.runtime.flow), k(root.runtime.root)];
  const isPlain = `(s??${container}).disposal===undefined&&(c=${flow}.enterPlain(s))!==undefined`;
  return writer.compile(`{let c,l,o;if(${isPlain})try${body}finally{${flow}.leave(undefined)}}`);
}
