import { listNames, sameLifestyle, type GraphNode, type Planner } from '@mortise/core/extend';
import type { Decorator } from './declared-decorator.ts';

/** A service with the provider and the caching lifestyle of a decorator is that decorator's instance in the chain. */
export function redirectToChain(node: GraphNode, planner: Planner, decorators: readonly Decorator[]): GraphNode {
  const { provider, registration, service } = node;
  if (provider === undefined || registration === undefined || service === undefined) return node;
  const twins = decorators.filter(({ registration: twin }) => {
    if (twin.provider?.identity !== provider.identity) return false;
    const lifestyle = planner.lifestyleOf(registration, service);
    const caches = lifestyle !== undefined && lifestyle.keep !== 'never';
    return caches && sameLifestyle(lifestyle, planner.lifestyleOf(twin, service));
  });
  if (twins.length === 0) return node;

  return planner.forward(service, () => {
    const layers = twins.flatMap((twin) => twin.layers);
    if (layers.length <= 1) return layers[0] ?? node;
    const wrapped = layers.map(({ name, wraps }) => `${name} (${wraps!.label})`);
    return planner.fault({
      code: 'ambiguous-registration',
      summary: `The decorator ${provider.label} is also a service, but has an instance for each of ${listNames(wrapped)}.`,
      fix: 'Narrow it to one with "when", or move the state that you want to reach into a singleton that it depends on.',
    });
  });
}
