import { disposeOptionsDiffer } from './messages.ts';
import { Node } from './node.ts';

/**
 * The node for a further service of the component `first`, in place of `further`. Their options are merged, except that
 * an addition must not change a component that others use.
 */
export function aliasOf(first: Node, further: Node, isAdded: boolean): Node {
  const { dispose, suppress } = further.registration!;
  const own = first.dispose;
  if (isAdded && first.height >= 0) {
    const agrees = dispose === undefined || dispose === (own ?? true) || (dispose && typeof own === 'function');
    if (!agrees) throw disposeOptionsDiffer(first);
  } else {
    if (own !== undefined && dispose !== undefined && !own !== !dispose) throw disposeOptionsDiffer(first, further);
    if (typeof own !== 'function') first.dispose = dispose ?? own;
    if (suppress !== undefined) first.suppress = { ...suppress, ...first.suppress };
  }
  const { service, registration } = further;
  return new Node('shared', service, first.label, 'alias', undefined, registration, first.provider).redirect(first);
}
