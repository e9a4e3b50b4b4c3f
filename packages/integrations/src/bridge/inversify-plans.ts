// Reads inversify's own plans, through `inspectCurrentPlan`. Nothing is constructed.
import { boundIn } from './inversify-bindings.ts';

/** One injection point in a plan. */
interface PlannedService {
  readonly binding?: PlannedBinding | undefined;
  readonly bindings?: readonly PlannedBinding[];
}

interface PlannedBinding {
  readonly id: number;
  readonly serviceIdentifier: unknown;
  readonly scope?: string;
  readonly constructorArguments?: readonly (PlannedService | undefined)[];
  readonly properties?: ReadonlyMap<unknown, PlannedService>;
  readonly arguments?: readonly PlannedService[];
  readonly redirection?: PlannedService;
}

interface Inspectable {
  inspectCurrentPlan(id: unknown, options: { isMultiple: true }): { readonly root: PlannedService };
}

/** The ways from a singleton down to one of `ids`, one for each such pair. None, if this inversify cannot show its plans. */
export function waysFromSingletons(other: object, ids: ReadonlySet<unknown>): unknown[][] {
  if (!isInspectable(other)) return [];
  const bindings = new Map<number, PlannedBinding>();
  for (const id of boundIn(other) ?? []) {
    for (const binding of planOf(other, id)) bindings.set(binding.id, binding);
  }
  // A binding with a name or a tag shows only in the plans of its consumers.
  for (const binding of bindings.values()) {
    for (const dependency of dependenciesOf(binding)) bindings.set(dependency.id, dependency);
  }
  const singletons = [...bindings.values()].filter(isSingleton);
  return singletons.flatMap((singleton) => waysDown(singleton, ids));
}

function isInspectable(other: Partial<Inspectable>): other is Inspectable {
  return typeof other.inspectCurrentPlan === 'function';
}

function isSingleton({ scope }: PlannedBinding): boolean {
  return scope === 'Singleton';
}

function planOf(other: Inspectable, id: unknown): PlannedBinding[] {
  try {
    return bindingsOf(other.inspectCurrentPlan(id, { isMultiple: true }).root);
  } catch {
    // It may need what only a child container binds. If not, inversify reports that itself.
    return [];
  }
}

/** Stops at a further singleton, which is the one to blame for what lies below it. */
function waysDown(singleton: PlannedBinding, ids: ReadonlySet<unknown>): unknown[][] {
  const found = new Map<unknown, unknown[]>();
  const ways = new Map([[singleton, [singleton.serviceIdentifier]]]);
  for (const [binding, way] of ways) {
    for (const dependency of dependenciesOf(binding)) {
      const id = dependency.serviceIdentifier;
      if (isSingleton(dependency) || ways.has(dependency) || found.has(id)) continue;
      if (ids.has(id)) found.set(id, [...way, id]);
      else ways.set(dependency, [...way, id]);
    }
  }
  return [...found.values()];
}

function dependenciesOf(binding: PlannedBinding): PlannedBinding[] {
  const services = [
    ...(binding.constructorArguments ?? []),
    ...(binding.properties?.values() ?? []),
    ...(binding.arguments ?? []),
    binding.redirection,
  ];
  return services.flatMap(bindingsOf);
}

function bindingsOf(service: PlannedService | undefined): PlannedBinding[] {
  if (service?.binding !== undefined) return [service.binding];
  return [...(service?.bindings ?? [])];
}
