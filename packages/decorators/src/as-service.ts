import {
  describeProvider,
  listNames,
  memberOf,
  sameLifestyle,
  unmetConstraint,
  withParts,
  type GraphNode,
  type Planner,
  type ProviderInfo,
} from '@mortise/core/extend';
import type { Decorator } from './declared-decorator.ts';
import type { DecoratorList } from './decorator-list.ts';

/** A service with the provider and the caching lifestyle of a decorator is that decorator's instance in the chain. */
export function redirectToChain(node: GraphNode, planner: Planner, decorators: DecoratorList): GraphNode {
  const { provider, registration, service } = node;
  if (provider === undefined || registration === undefined || service === undefined) return node;
  if (node.lifestyle?.keep === 'never') return node;
  const candidates = decorators
    .like(provider)
    .filter(({ registration: twin }) => twin.origin === registration.origin && isMadeBy(twin, provider));
  const lifestyle = candidates.length > 0 ? planner.lifestyleOf(registration, service) : undefined;
  if (lifestyle === undefined || lifestyle.keep === 'never') return node;
  const twins = candidates.filter(
    ({ registration: twin }) =>
      twin.template !== undefined || sameLifestyle(lifestyle, planner.lifestyleOf(twin, service)),
  );
  if (twins.length === 0) return node;

  return planner.forward(service, () => {
    const layers = twins
      .flatMap((twin) => twin.layers.get(provider.identity) ?? [])
      .filter((layer) => sameLifestyle(layer.lifestyle, lifestyle));
    const [layer] = layers;
    if (layer === undefined) return node;
    if (layers.length === 1) {
      if (disposesAsAsked(layer, registration.dispose)) return layer;
      return planner.fault({
        code: 'invalid-registration',
        summary: `${provider.label} is one instance as a service and as a decorator, but their dispose options differ.`,
        fix: 'Give the dispose option to decorate.',
      });
    }
    const wrapped = layers.map(({ name, wraps }) => `${name} (${wraps!.label})`);
    return planner.fault({
      code: 'ambiguous-registration',
      summary: `The decorator ${provider.label} is also a service, but has an instance for each of ${listNames(wrapped)}.`,
      fix: 'Narrow it to one with "when", or move the state that you want to reach into a singleton that it depends on.',
    });
  });
}

/** If both the service and the decorator give a dispose function, the decorator's is used. */
function disposesAsAsked({ dispose }: GraphNode, asked: GraphNode['dispose']): boolean {
  if (typeof asked === 'function') return typeof dispose === 'function';
  return asked === undefined || asked === (dispose !== false);
}

/** A template is tried on the members of its family that the provider depends on, since one of them is the decoratee. */
function isMadeBy(twin: Decorator['registration'], { identity, dependencies }: ProviderInfo): boolean {
  if (twin.template === undefined) return twin.provider!.identity === identity;
  return withParts(dependencies)
    .filter((dependency) => memberOf(dependency)?.family === twin.service)
    .filter((member) => unmetConstraint(twin.where, memberOf(member)!.args) === undefined)
    .some((member) => describeProvider(twin, member)?.identity === identity);
}
