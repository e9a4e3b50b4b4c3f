import { token, transient, useClass, type Constructor, type Dependency, type Scope } from '@mortise/core';
import {
  aClass,
  createRegistration,
  defineDependency,
  dependencyOn,
  nameOf,
  type Context,
  type Fill,
  type GraphNode,
  type Origin,
  type Registration,
} from '@mortise/core/extend';
import { SlotList, type Declared, type Fitting, type Holes, type Slots } from './argument.ts';

/** Makes a new instance from run-time values and injected services. It finds its scope as `lazy` does. */
export interface Factory<V, T> {
  /** @param values - A value for each hole, by its name. */
  (values: V): T;
  /**
   * Uses the given scope.
   *
   * @param scope - The scope in which the other dependencies are resolved.
   * @param values - A value for each hole, by its name.
   */
  in(scope: Scope, values: V): T;
}

type Make = (context: Context, target: GraphNode, fill: Fill) => unknown;

function placeholder(name: string): Dependency<undefined> {
  const label = `argument("${name}")`;
  return defineDependency({
    name: label,
    plan: (planner) => planner.node({ kind: 'placeholder', label, create() {} }),
  });
}

function defineFactory<T>(verb: string, type: Constructor, inject: Slots | undefined, make: Make): Dependency<T> {
  const slots: SlotList = new SlotList(verb, type, inject);
  const provider = useClass(type, slots.filledWith(placeholder));
  const isAsync = verb === 'asyncFactoryOf';
  // A key of its own, so that no decorator comes between the values and the class.
  const service = token(nameOf(type));
  const registration = createRegistration(verb, service, provider, { lifestyle: transient, dispose: false });
  // The class sees what its consumer sees.
  const byOrigin = new WeakMap<Origin, Registration>();

  function registrationIn(origin: Origin | undefined): Registration {
    if (origin === undefined) return registration;
    if (!byOrigin.has(origin)) byOrigin.set(origin, { ...registration, origin });
    return byOrigin.get(origin)!;
  }

  function fillWith(values: unknown): Fill {
    slots.check(values);
    // Copied now: an asynchronous call fills its holes later, when the caller may have reused the object.
    const copies = Array.from(slots.holes, ([name, position]) => [position, values[name]] as const);
    return (args) => {
      for (const [position, copy] of copies) args[position] = copy;
      return args;
    };
  }

  return defineDependency({
    name: slots.call,
    imitate(stubOf) {
      const stub = stubOf(type);
      const factory = (): unknown => (isAsync ? Promise.resolve(stub) : stub);
      return Object.assign(factory, { in: factory });
    },
    plan(planner) {
      const target = planner.produce(registrationIn(planner.origin), service);
      const create = (_: unknown[], context: Context): Factory<unknown, unknown> => {
        const factory = (values: unknown = {}): unknown => make(context, target, fillWith(values));
        factory.in = (scope: Scope, values: unknown = {}): unknown => make(context.in(scope), target, fillWith(values));
        return factory;
      };
      return planner.node({ kind: 'run-time-factory', label: slots.call, deferred: [target], create });
    },
  });
}

/** One dependency for each class with a list of its own, so that asking for it again plans nothing. */
function factories(verb: string, make: Make): (type: Constructor, inject: Slots | undefined) => Dependency<unknown> {
  const forClass = dependencyOn<Constructor>(verb, (type) => defineFactory(verb, type, undefined, make), aClass);
  return (type, inject) => (inject === undefined ? forClass(type) : defineFactory(verb, type, inject, make));
}

const syncFactory = /* @__PURE__ */ factories('factoryOf', (context, target, fill) => context.get(target, fill));
const asyncFactory = /* @__PURE__ */ factories('asyncFactoryOf', async (context, target, fill) => {
  return (await context.getAsync(target, fill)).value;
});

/**
 * A function that fills the holes at each call. Its class is verified up front. The caller owns what it returns.
 *
 * @param type - The class to build. Its `static inject` has the holes.
 */
export function factoryOf<C extends Declared>(
  type: C & Fitting<C, C['inject']>,
): Dependency<Factory<Holes<C['inject'], ConstructorParameters<C>>, InstanceType<C>>>;
/**
 * The same, for a class that does not declare its own list.
 *
 * @param type - The class to build at each call.
 * @param inject - What to inject for each parameter of the constructor, with `argument(name)` for each hole.
 *
 * @example
 * class Archive {
 *   constructor(readonly createReport: (values: { year: number }) => Report) {}
 * }
 * container.register(Archive, [factoryOf(Report, [argument('year'), Database])]);
 */
export function factoryOf<C extends Constructor, const D extends Slots>(
  type: C,
  inject: D & Fitting<C, D>,
): Dependency<Factory<Holes<D, ConstructorParameters<C>>, InstanceType<C>>>;
export function factoryOf(type: Constructor, inject?: Slots): Dependency<unknown> {
  return syncFactory(type, inject);
}

/**
 * Like {@link factoryOf}, for a class with asynchronous dependencies.
 *
 * @param type - The class to build. Its `static inject` has the holes.
 */
export function asyncFactoryOf<C extends Declared>(
  type: C & Fitting<C, C['inject']>,
): Dependency<Factory<Holes<C['inject'], ConstructorParameters<C>>, Promise<InstanceType<C>>>>;
/**
 * The same, for a class that does not declare its own list.
 *
 * @param type - The class to build at each call.
 * @param inject - What to inject for each parameter of the constructor, with `argument(name)` for each hole.
 */
export function asyncFactoryOf<C extends Constructor, const D extends Slots>(
  type: C,
  inject: D & Fitting<C, D>,
): Dependency<Factory<Holes<D, ConstructorParameters<C>>, Promise<InstanceType<C>>>>;
export function asyncFactoryOf(type: Constructor, inject?: Slots): Dependency<unknown> {
  return asyncFactory(type, inject);
}
