import { checkArgument, type Rule } from '../errors/guards.ts';
import type { Context } from '../planning/context.ts';
import type { DeferredContext } from '../runtime/deferred-context.ts';
import type { ContainerHost } from './container-host.ts';
import type { Host } from './host.ts';

const aContext: Rule = [
  "the context that a helper's create was given",
  (value) => typeof (value as Partial<DeferredContext> | null | undefined)?.scopeValue === 'function',
];

/**
 * The host of the container that built a context's holder. For a clone or a child, that is not the original.
 *
 * @param context - The second argument of a helper's `create`.
 */
export function hostOfContext(context: Context): Host {
  checkArgument('hostOfContext', 'the context', context, aContext);
  return (context as DeferredContext).runtime.host as ContainerHost;
}
