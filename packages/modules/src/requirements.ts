import { useValue, type AnyFamily, type Extension, type Injectable, type Key } from '@mortise/core';
import { createRegistration, isClass, isFamily, isKey, memberOf, withParts } from '@mortise/core/extend';
import type { GraphFinding, GraphNode, Host, Registration } from '@mortise/core/extend';

type Need = Injectable | AnyFamily;

/** Supplies the required keys, also those inside a helper such as `lazy(key)`. Its state is what it has supplied. */
export function standIns(needs: readonly Need[]): Extension<Set<Registration>> {
  const wanted = new Set<unknown>([...needs, ...withParts(helpersAmong(needs))]);
  return {
    name: '@mortise/modules/requirements',
    setup({ container }) {
      // Another extension, such as autoWiring, may supply a class too. A registration comes before both.
      const classes = [...wanted].filter(isClass).filter((type) => !container.has(type));
      for (const type of classes) container.register(type as Key<unknown>, useValue(undefined));
      return new Set(classes.map(standInFor));
    },
    supply({ service }, supplied) {
      if (!wanted.has(service) && !wanted.has(memberOf(service)?.family)) return undefined;
      const standIn = standInFor(service);
      supplied.add(standIn);
      return standIn;
    },
  };
}

/** A value may be held by anything, and lets the module's decorators of it be verified. */
function standInFor(service: Injectable): Registration {
  return createRegistration('verifyModule', service, useValue(undefined));
}

/** The findings that say only that a requirement is absent or is a stand-in, which the application will change. */
export function findingsAboutNeeds(
  host: Host,
  needs: readonly Need[],
  supplied: ReadonlySet<Registration<never>>,
): GraphFinding[] {
  const { extraRoots, findings } = host.inspect(...helpersAmong(needs));
  const faults = findings.filter(({ node }) => node?.kind === 'fault');

  // Nothing can stand in for a collection or for `Application`. Each consumer of one gets a fault of its own.
  const reached = nodesFrom(extraRoots);
  const absent = faults.filter(({ code, node }) => code === 'not-registered' && reached.has(node!));
  const absentSubjects = new Set(absent.map(subjectOf));
  const isAbsence = (fault: GraphFinding): boolean =>
    fault.code === 'not-registered' && absentSubjects.has(subjectOf(fault));

  // A helper such as `current(key)` refuses a key for how it is registered, and that is not known here.
  const standingIn = new Set<unknown>(Array.from(supplied, ({ service }) => service));
  const isRefusedStandIn = ({ node }: GraphFinding): boolean => {
    if (!standingIn.has(node!.service)) return false;
    // A faulty decorator takes the place of the key's own node, and is the module's fault.
    return host.inspect(node!.service!).extraRoots[0] !== node;
  };
  return faults.filter((fault) => isAbsence(fault) || isRefusedStandIn(fault));
}

function helpersAmong(needs: readonly Need[]): Injectable[] {
  return needs.filter((need): need is Injectable => !isKey(need) && !isFamily(need));
}

/** What a fault is about: its service, or else what it says. */
function subjectOf({ node, problem }: GraphFinding): unknown {
  return node!.service ?? problem?.summary;
}

/** The roots and the helpers' parts below them. What a real registration lacks is no requirement. */
function nodesFrom(roots: readonly GraphNode[]): Set<GraphNode> {
  const nodes = new Set(roots);
  for (const { registration, dependencies, deferred } of nodes) {
    if (registration !== undefined) continue;
    for (const next of [...dependencies, ...deferred]) nodes.add(next);
  }
  return nodes;
}
