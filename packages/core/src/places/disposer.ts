import type { Component } from '../execution/component.ts';
import { Writer } from '../execution/writer.ts';
import { ASYNC_DISPOSE, DISPOSE } from '../lifestyles/disposable.ts';
import { toAwait, type Disposer } from '../lifetime/task.ts';

/** Looking a dispose method up costs little only in code that sees a single class. */
export function generateDisposer(component: Component): Disposer {
  const writer = new Writer(component, false);
  const [own, sync, async, wait] = [component, DISPOSE, ASYNC_DISPOSE, toAwait].map((each) => writer.constant(each));
  const find = `let m;try{m=y?v[${sync}]:v[${async}]??v[${sync}]}catch{}`;
  const call = `if(typeof m!=='function')return ${own}.dispose(v,y);m=m.call(v);return m===undefined?m:${wait}(m,v)`;
  const dispose = writer.compile<Disposer['dispose']>(`{${find}${call}}`, 'v,y');
  return { name: component.name, node: component.node, dispose };
}
