import type { Container, Extension, Injectable, Provider } from '@mortise/core';
import { checkArgument, defineProvider, hostOf, MortiseError, nameOf, type Problem } from '@mortise/core/extend';
import type { GraphNode, Observation } from '@mortise/core/extend';
import { recordExposure } from './exposure.ts';
import { scopedPartOf } from './held.ts';
import { describeId, keptBySingleton } from './messages.ts';
import { readOptions, type BridgeOptions, type Link, type TakenLink } from './options.ts';

/** How to talk to the containers of one library. */
export interface Library<Other, Id> {
  readonly name: string;
  /** The members by which its containers are known. An inner list has the names that different versions use. */
  readonly members: readonly (string | readonly string[])[];
  /** Whether a class can be an id. */
  readonly takesClasses: boolean;
  /** Whether it was told how to make `id`. */
  has(other: Other, id: Id): boolean;
  /** Whether it makes `id` without having been told. */
  makesUnasked?(other: Other, id: Id): boolean;
  get(other: Other, id: Id): unknown;
  /** Default: awaits what `get` gives. */
  getAsync?(other: Other, id: Id): unknown;
  /** Has it ask `container` at every resolve, so that it neither keeps nor disposes the instance. */
  bind(other: Other, id: Id, container: Container, service: Injectable): void;
  /** The ids on each way from one of its singletons down to one of `ids`, if it can tell without resolving. */
  waysFromSingletons?(other: Other, ids: ReadonlySet<unknown>): unknown[][];
}

/** A service that the other container may hand out. */
interface Exposure {
  readonly id: unknown;
  readonly library: string;
  /** Its key, as the module that exposes it means that. */
  readonly service: Injectable;
}

interface Bridges {
  readonly exposed: Exposure[];
  /** For the provider of each service that is taken, what is wrong with it now. */
  readonly taken: Map<unknown, () => Problem | undefined>;
  /** The node of each exposed service, once the container has locked. */
  readonly nodes: Map<Exposure, GraphNode>;
  /** For each bridge whose other container asks this one, what its singletons would keep. */
  readonly checks: (() => Observation[])[];
}

const bridges: Extension<Bridges> = {
  name: '@mortise/integrations/bridges',
  setup: () => ({ exposed: [], taken: new Map(), nodes: new Map(), checks: [] }),
  roots(planner, { exposed, nodes }) {
    for (const exposure of exposed) {
      const node = planner.plan(exposure.service);
      nodes.set(exposure, node);
      recordExposure(planner, node, `${exposure.library} as ${describeId(exposure.id)}`);
    }
    return [...nodes.values()];
  },
  *check(graph, { checks, taken }) {
    for (const node of graph.nodes) {
      const problem = taken.get(node.provider)?.();
      if (problem !== undefined) yield { ...problem, severity: 'error', node };
    }
    for (const check of checks) yield* check();
  },
};

/** Joins two containers, all or nothing. A clone takes from `other` too, but `other` asks only `container`. */
export function connect<Other, Id>(
  library: Library<Other, Id>,
  container: Container,
  other: Other,
  options: BridgeOptions<Id, Other>,
): void {
  const host = hostOf(container, 'bridge');
  const isOther = (value: unknown): boolean =>
    library.members.every((names) => [names].flat().some((name) => name in Object(value)));
  checkArgument('bridge', 'the other container', other, [`a container of ${library.name}`, isOther]);
  const { expose, take } = readOptions(options, library.takesClasses);

  const ids = new Set(take.map(({ id }) => id));
  for (const link of expose) {
    if (ids.has(link.id) || library.has(other, link.id as Id)) throw providedTwice(library.name, link);
    ids.add(link.id);
  }
  const providers = take.map((link) => providerOf(library, other, link));
  const exposures = expose.map(({ key, id }): Exposure => ({ id, library: library.name, service: host.pin(key) }));
  // Registered outside `configure`, so that a child shares the registrations, and with them the singletons.
  host.withOrigin(host.origin ?? { name: library.name }, () => {
    take.forEach(({ key }, index) => container.register(key, providers[index]!));
    host.configure('bridge', bridges, ({ exposed, taken, nodes, checks }, current) => {
      exposed.push(...exposures);
      if (current === host) checks.push(() => captives(library, other, exposures, nodes));
      take.forEach((link, index) => taken.set(providers[index], () => lacking(library, other, link)));
    });
  });
  for (const { id, service } of exposures) library.bind(other, id as Id, container, service);
}

/** Finds the singletons of the other container that would keep something of one scope. */
function captives<Other, Id>(
  library: Library<Other, Id>,
  other: Other,
  exposures: readonly Exposure[],
  nodes: ReadonlyMap<Exposure, GraphNode>,
): Observation[] {
  const scopedParts = new Map<unknown, GraphNode>();
  for (const exposure of exposures) {
    const part = scopedPartOf(nodes.get(exposure)!);
    if (part !== undefined) scopedParts.set(exposure.id, part);
  }
  if (scopedParts.size === 0) return [];
  const ways = library.waysFromSingletons?.(other, new Set(scopedParts.keys())) ?? [];
  return ways.map((way) => {
    const node = scopedParts.get(way.at(-1))!;
    return { ...keptBySingleton(library.name, way.map(describeId), node), severity: 'error', node };
  });
}

function providerOf<Other, Id>(library: Library<Other, Id>, other: Other, link: TakenLink): Provider<unknown> {
  const { lifestyle, from } = link;
  const id = link.id as Id;
  let isFound = false;
  // Without verification, the other container may get it at any time before it is first needed.
  const checkFound = (): void => {
    const problem = isFound ? undefined : lacking(library, other, link);
    if (problem !== undefined) throw new MortiseError(problem.code, problem.summary, { fix: problem.fix });
    isFound = true;
  };
  const create = (source: unknown = other): unknown => {
    checkFound();
    return library.get(source as Other, id);
  };
  const createAsync = async (source: unknown = other): Promise<unknown> => {
    checkFound();
    return (library.getAsync ?? library.get)(source as Other, id);
  };
  const dependencies = from === undefined ? [] : [from];
  return defineProvider({
    kind: 'bridged',
    label: 'bridged',
    dependencies,
    lifestyle,
    owned: false,
    ...(link.async ? { createAsync } : { create }),
  });
}

/** What comes from a child of the other container may be registered only there. */
function lacking<Other, Id>(
  library: Library<Other, Id>,
  other: Other,
  { key, id, from }: TakenLink,
): Problem | undefined {
  if (from !== undefined || library.has(other, id as Id) || library.makesUnasked?.(other, id as Id)) return undefined;
  return {
    code: 'not-registered',
    summary: `${nameOf(key)} is taken from ${library.name}, which has nothing under ${describeId(id)}.`,
    fix: `Register it in ${library.name} first. If it has moved to Mortise, take it out of "take".`,
  };
}

function providedTwice(library: string, { key, id }: Link): MortiseError {
  return new MortiseError(
    'duplicate-registration',
    `bridge: ${nameOf(key)} cannot be exposed as ${describeId(id)}: ${library} has that already, or is meant to.`,
    {
      path: [nameOf(key)],
      fix: `Remove its registration from ${library}, and list it once, in either "expose" or "take".`,
    },
  );
}
