// A level's service is shared by the scopes inside the level's. What it resolves later belongs to whichever of them calls.
import { areSame, leavesOf, type Lifestyle } from '../lifestyles/lifestyle.ts';
import type { Node } from '../planning/node.ts';
import { current, reach, trailTo } from '../planning/traversal.ts';
import { scopeDisposed } from '../scopes/messages.ts';
import type { OpenScope } from '../scopes/open-scope.ts';
import { callerUnknown } from './messages.ts';

/** For each node and level, the way to something that each inner scope must have its own of. Null if there is none. */
const trails = new WeakMap<Node, Map<string, Node[] | null>>();

/** The scope of the running code, if that is `level` or inside it. It may have ended. */
export function callerInside(level: OpenScope): OpenScope | undefined {
  const caller = level.runtime.flow.scope;
  let outer = caller;
  while (outer !== undefined && outer !== level) outer = outer.parent;
  return outer && caller;
}

/** The scope in which `helper`, held by a service of `level`, resolves `node`. Throws if the inner scopes would share that. */
export function scopeToResolve(node: Node, helper: Node, level: OpenScope): OpenScope {
  const caller = callerInside(level);
  if (caller?.disposed === false && caller !== level) return caller;
  const trail = trailToScoped(node, level.level!);
  if (trail === null) return level;
  if (caller?.disposed) throw scopeDisposed(trail);
  // A stream is often read in a constructor, which keeps its elements for every later caller.
  if (helper.definition!.followsScope || hasUnknownCaller(level)) refuseScoped(node, level);
  return level;
}

/** Whether the running code may be the work of any of the scopes inside `level`. */
export function hasUnknownCaller(level: OpenScope): boolean {
  return level.hasInnerScopes && callerInside(level) === undefined;
}

/** Throws if `node`, resolved in `level`, comes with something that each inner scope must have its own of. */
export function refuseScoped(node: Node, level: OpenScope): void {
  const trail = trailToScoped(node, level.level!);
  if (trail !== null) throw callerUnknown(trail, level.level!, level.runtime.flow.ambient !== undefined);
}

function trailToScoped(node: Node, level: Lifestyle): Node[] | null {
  const known = trails.get(node) ?? new Map<string, Node[] | null>();
  trails.set(node, known);
  if (known.has(level.name)) return known.get(level.name)!;
  const parents = reach([node], builtWith);
  const below = [...parents.keys()];
  const scoped = below.find((each) => isOfInnerScope(each, level));
  const trail = scoped ? trailTo(scoped, parents) : null;
  // A plug-in may join an array, or leave it, at any moment.
  if (!below.some(isFilledAtOnce)) known.set(level.name, trail);
  return trail;
}

/** What is resolved along with `node`, in the same scope. One that has rules of its own is checked by those. */
function builtWith(node: Node): readonly Node[] {
  if (node.lifestyle?.mayHold) return [];
  return isFilledAtOnce(node) ? current(node) : node.dependencies;
}

/** An array resolves its deferred nodes while it is made, where a stream waits to be read. */
function isFilledAtOnce({ definition, lifestyle }: Node): boolean {
  return definition?.followsScope === true && lifestyle !== undefined;
}

/** A scope value is never made in the wrong scope. It is missing there, and that fails aloud. */
function isOfInnerScope({ lifestyle, provider }: Node, level: Lifestyle): boolean {
  if (lifestyle === undefined || provider?.settable) return false;
  const isRefused = (leaf: Lifestyle): boolean => !areSame(leaf, level) && level.mayHold?.(leaf) !== true;
  return leavesOf(lifestyle).some((leaf) => leaf.keep === 'scope' && leaf.open === undefined && isRefused(leaf));
}
