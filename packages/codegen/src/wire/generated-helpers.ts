import type { Draft } from '../editing/draft.ts';

const EXTEND = '@mortise/core/extend';

/** The text of the function that keeps `autoWiring` from passing over a module's private registrations. */
export function moduleCheck(draft: Draft): string {
  const node = draft.fromPackage(EXTEND, 'GraphNode', 'type');
  const nameOf = draft.fromPackage(EXTEND, 'nameOf');
  return `/** A supplied class belongs to no module, so it must neither copy nor miss what a module has privately. */
function checkModules(nodes: readonly ${node}[], planner: ${draft.fromPackage(EXTEND, 'Planner', 'type')}, owners: Owners): void {
  const report = (node: ${node}, summary: string, fix: string): void => {
    planner.report(node, 'error', { code: 'not-exported', summary, fix });
  };
  for (const { registration } of nodes) {
    if (registration?.hidden) owners.set(registration.service, registration.origin?.name ?? '');
  }
  for (const node of nodes) {
    const owner = owners.get(node.service);
    if (owner !== undefined && isSupplied(node)) {
      const summary = \`\${node.name} is private to \${owner}, but is needed outside it.\`;
      report(node, summary, \`Add \${node.name} to the exports of \${owner}, or register one that is visible here.\`);
    }
    const origin = node.registration?.origin;
    if (origin === undefined) continue;
    const view = planner.from(origin);
    const reached = new Set([node]);
    for (const each of reached) {
      for (const { undecorated } of [...each.dependencies, ...each.deferred]) {
        if (undecorated.registration === undefined || isSupplied(undecorated)) reached.add(undecorated);
      }
      const needs = isSupplied(each) ? ${draft.fromPackage(EXTEND, 'withParts')}(each.provider?.dependencies ?? []) : [];
      const missed = needs.find((need) => ${draft.fromPackage(EXTEND, 'isKey')}(need) && view.hasOwn(need));
      if (missed === undefined) continue;
      const summary = \`\${${nameOf}(missed)} is private to \${origin.name}, so the supplied \${each.name} does not get it.\`;
      report(node, summary, \`Register wired(\${each.name}) in \${origin.name}, and each class that leads to it.\`);
    }
  }
}`;
}

/** The text of the function for a parameter that only some calls of `wired` give by name. */
export function givenOr(draft: Draft): string {
  return `/** A hole if the call gives this parameter by name. It has the type of the other, so that the compiler checks that. */
function givenOr<D>(values: object, name: string, otherwise: D): D {
  return name in values ? (${draft.fromPackage('@mortise/arguments', 'argument')}(name) as D) : otherwise;
}`;
}

/** The text of the functions that explain a list which no longer fits its constructor. */
export function staleness(draft: Draft): string {
  return `function misfit(type: object, error: unknown): { code: string; summary: string; fix: string } {
  const [reason] = String((error as Error).message).split('\\n');
  const summary = \`The wiring of \${${draft.fromPackage(EXTEND, 'nameOf')}(type)} does not fit: \${reason}\`;
  const fix = 'Run "mortise wire" if its constructor has changed, and give wired the values that it takes by name.';
  return { code: 'invalid-registration', summary, fix };
}

/** It does not throw, so that a finding points at the class and not at its consumer. */
function providerToSupply(type: new () => unknown): ${draft.fromPackage('@mortise/core', 'Provider', 'type')}<unknown> {
  try {
    return supplied.get(type)!({});
  } catch (error) {
    const fault = ${draft.fromPackage(EXTEND, 'defineDependency')}({ name: 'its list', plan: (planner) => planner.fault(misfit(type, error)) });
    return ${draft.fromPackage(EXTEND, 'defineProvider')}({ kind: 'class', implementation: type, dependencies: [fault], create: () => undefined });
  }
}`;
}

/** The text of the function that stands for `optional` where `autoWiring` knows the class. */
export function ifRegistered(draft: Draft): string {
  const type = (name: string): string => draft.fromPackage('@mortise/core', name, 'type');
  return `/** Like optional, but a class that is only supplied counts as absent. */
function ifRegistered<T>(key: ${type('Key')}<T>): ${type('Dependency')}<T | undefined> {
  const name = \`optional(\${${draft.fromPackage(EXTEND, 'nameOf')}(key)})\`;
  return ${draft.fromPackage(EXTEND, 'defineDependency')}({
    name,
    parts: [key],
    plan(planner) {
      const node = planner.has(key) ? planner.find(key) : undefined;
      return node === undefined || isSupplied(node.undecorated) ? planner.constant(name, undefined) : node;
    },
  });
}`;
}
