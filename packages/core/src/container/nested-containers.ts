// For an extension that lets one container use the singletons of another, as a child uses its parent's.
import { checkArgument, invalid } from '../errors/guards.ts';
import { Nesting } from '../scopes/nesting.ts';
import { OuterCount } from '../scopes/outer-count.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { GraphNode } from '../planning/graph-node.ts';
import { aGraphNode, aHost, checkedHost } from './checked-host.ts';
import type { ContainerHost } from './container-host.ts';
import type { Host } from './host.ts';

function nestingOf(runtime: Runtime): Nesting {
  runtime.flow.nesting ??= new Nesting(runtime);
  return runtime.flow.nesting;
}

/**
 * Puts a new container inside another. Its open scopes then count in the outer one's drain, and show in that one's
 * `context.scopeValue`. A further call replaces the outer one. Call it in `host.configure`, so that clones are nested too.
 *
 * @param host - The host of the new, inner container.
 * @param outer - The host of the container around it.
 */
export function nestIn(host: Host, outer: Host): void {
  const { runtime } = checkedHost('nestIn', host);
  checkArgument('nestIn', 'the outer host', outer, aHost);
  const { flow } = runtime;
  const { scopes } = runtime.lifetime;
  const outerRuntime = (outer as ContainerHost).runtime;
  if (host === outer || flow.nesting?.contains(outerRuntime)) {
    throw invalid('nestIn: a container cannot be inside itself.', 'Nest a clone of it.');
  }
  const isFirst = scopes.outer === undefined;
  if (host.locked || (isFirst && (scopes.open > 0 || flow.nesting !== undefined))) {
    throw invalid(
      'nestIn: the container is in use already.',
      'Nest it before it resolves, opens a scope or holds another.',
    );
  }
  const nesting = nestingOf(runtime);
  nesting.moveInto(nestingOf(outerRuntime));
  scopes.outer ??= new OuterCount(nesting);
}

/**
 * The host of the container that this one is nested in, if there is one.
 *
 * @param host - The host of the inner container.
 */
export function outerOf(host: Host): Host | undefined {
  return checkedHost('outerOf', host).runtime.flow.nesting?.outer?.runtime.host as ContainerHost | undefined;
}

/**
 * Whether the outer container can tell which scope of this one the running code is in, wherever this one can.
 *
 * @param host - The host of the inner container.
 */
export function outerSeesScopes(host: Host): boolean {
  const own = checkedHost('outerSeesScopes', host).configuration;
  const outer = (outerOf(host) as ContainerHost | undefined)?.configuration;
  if (outer === undefined) return false;
  const source = own.extensions.find(({ extension }) => extension.ambient)?.extension;
  if (source === undefined) return true;
  return outer.find(source.name)?.extension === source && outer.ambient!.innermost !== undefined;
}

/**
 * What the hook `claims` of each extension gives for a node of this container.
 *
 * @param host - The container's host, from `hostOf`.
 * @param node - The node of a singleton.
 */
export function claimsOn(host: Host, node: GraphNode): object[] {
  const { extensions } = checkedHost('claimsOn', host).configuration;
  checkArgument('claimsOn', 'the node', node, aGraphNode);
  return extensions.flatMap(({ extension, state }) => extension.claims?.(node, state) ?? []);
}
