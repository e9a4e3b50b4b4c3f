// awilix knows which registrations it is in the middle of resolving, but looks at their lifetimes only in strict mode.
// All scopes of a container share that knowledge, so a strict scope of our own can ask on behalf of a lax container.

interface AwilixScope {
  readonly options: { strict?: boolean };
  register(id: symbol, resolver: { lifetime: 'SCOPED'; resolve: () => unknown }): unknown;
  resolve(id: symbol): unknown;
}

const PROBE = Symbol('probe');
const REFUSAL = /shorter lifetime than its ancestor: '(.*)'\s+Resolution path: (.*) -> Symbol\(probe\)/;

/** Makes a function that gives the way from a singleton that `other` is building now to what it is resolving, if any. */
export function singletonProbe(other: object): () => string[] | undefined {
  const scope = (other as { createScope?(): AwilixScope }).createScope?.();
  if (scope === undefined) return () => undefined;
  // A scope has its own copy of the options.
  scope.options.strict = true;
  scope.register(PROBE, { lifetime: 'SCOPED', resolve: () => true });
  return () => {
    try {
      scope.resolve(PROBE);
      return undefined;
    } catch (error) {
      return wayIn(error as Error);
    }
  };
}

/** Undefined for any other failure, such as that of a container which is being disposed. */
function wayIn({ message }: Error): string[] | undefined {
  const [, singleton, path] = REFUSAL.exec(message) ?? [];
  if (singleton === undefined || path === undefined) return undefined;
  const names = path.split(' -> ');
  return names.slice(names.indexOf(singleton));
}
