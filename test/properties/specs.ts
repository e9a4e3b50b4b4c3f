import { all, arrayOf, registerCollection } from '@mortise/collections';
import {
  Container,
  family,
  lazy,
  singleton,
  token,
  transient,
  useAsyncFactory,
  useClass,
  useExisting,
  useFactory,
} from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { scoped } from '@mortise/lifestyles';
import fc from 'fast-check';

export const lifestyles = { transient, scoped, singleton };
export const runs = { seed: 2026, numRuns: Number(process.env.PROPERTY_RUNS ?? 300) };

const rarely = fc.nat(9).map((roll) => roll === 0);
const lifestyle = fc.constantFrom('transient', 'scoped', 'singleton');

/**
 * A container as plain data. An edge is direct, through a collection of two, or lazy; only a lazy one may point forward.
 * Unless `faulty`, singletons are demoted where they would hold something shorter-lived.
 */
export function specs({ asynchronous = false, faulty = false } = {}) {
  const service = fc.record({
    lifestyle,
    form: fc.constantFrom('class', 'factory', ...(asynchronous ? ['async'] : [])),
    member: fc.boolean(),
    decorated: fc.boolean(),
    throws: rarely,
    disposerThrows: rarely,
    missing: faulty ? fc.nat(19).map((roll) => roll === 0) : fc.constant(false),
    edges: fc.array(fc.record({ kind: fc.constantFrom('direct', 'direct', 'array', 'stream', 'lazy'), to: fc.nat() }), {
      maxLength: 3,
    }),
  });
  return fc.array(service, { minLength: 1, maxLength: 8 }).map((services) => {
    const spec = [];
    for (const [index, each] of services.entries()) {
      const edges = each.edges
        .filter(({ kind }) => kind === 'lazy' || index > 0)
        .map(({ kind, to }) => ({ kind, to: to % (kind === 'lazy' ? services.length : index) }));
      const captive = edges.some(
        ({ kind, to }) => kind !== 'lazy' && (kind === 'array' || spec[to].lifestyle !== 'singleton'),
      );
      spec.push({
        ...each,
        edges,
        lifestyle: captive && !faulty && each.lifestyle === 'singleton' ? 'scoped' : each.lifestyle,
      });
    }
    return spec;
  });
}

/** A decorator is a service of its own, named `d` and its decoratee's index. */
const serviceOf = ({ id }) => id.split('#')[0];

/** The services that `from` can reach, each with whether a lazy function or a stream can lie on the way. */
function reachable(spec, from) {
  const found = new Map();
  const visit = (name, isLater) => {
    const edges = name.startsWith('d')
      ? [[name.slice(1), false]]
      : spec[name].edges.map(({ kind, to }) => [`${spec[to].decorated ? 'd' : ''}${to}`, /lazy|stream/.test(kind)]);
    for (const [next, defers] of edges) {
      if (found.get(next) === true || found.get(next) === (isLater || defers)) continue;
      found.set(next, isLater || defers);
      visit(next, isLater || defers);
    }
  };
  visit(serviceOf(from), false);
  return found;
}

export const reachesLater = (spec, from, to) => reachable(spec, from).get(serviceOf(to)) === true;

/** Whether one instance must be disposed before another: it holds that, or can reach it and is not on a cycle with it. */
export const consumes = (spec, from, to) =>
  from.held.flat().includes(to) || (reachesLater(spec, from, to) && !reachable(spec, to).has(serviceOf(from)));

/** Makes and logs instances, for the container and the model alike. */
export class Workshop {
  log = [];
  made = [];

  /** Each asynchronous factory awaits `pause(name, held)`. */
  constructor(readonly pause = async (_name, _held) => {}) {}

  async makeLater(name, service, held) {
    await this.pause(name, held);
    return this.make(name, service, held);
  }

  make(name, { throws, disposerThrows }, held) {
    if (throws) throw new Error(`${name} threw`);
    const instance = { id: `${name}#${this.made.length}`, held, disposals: 0 };
    instance[Symbol.dispose] = () => {
      instance.disposals++;
      this.log.push(`dispose ${instance.id}`);
      if (disposerThrows) throw new Error(instance.id);
    };
    this.made.push(instance);
    this.log.push(`make ${instance.id} from ${held.flat().map((each) => each.id ?? 'later')}`);
    return instance;
  }
}

export function build(spec, compile, workshop) {
  const container = new Container({ compile, onError() {} });
  const Family = family('S');
  const args = spec.map((_, index) => token(String(index)));
  const keys = spec.map(({ member }, index) => (member ? Family.of(args[index]) : token(`S<${index}>`)));
  const groups = keys.map((key) => {
    const group = token('Group');
    if (!spec[keys.indexOf(key)].missing) registerCollection(container, group, [useExisting(key), useExisting(key)]);
    return group;
  });

  spec.forEach((service, index) => {
    if (service.missing) return;
    const options = { lifestyle: lifestyles[service.lifestyle], dispose: true };
    const inject = service.edges.map(
      ({ kind, to }) =>
        ({ direct: keys[to], lazy: lazy(keys[to]), array: arrayOf(groups[to]), stream: all(groups[to]) })[kind],
    );
    const make = (...held) => workshop.make(index, service, held);
    const provider = {
      class: () =>
        useClass(
          class {
            constructor(...held) {
              return make(...held);
            }
          },
          inject,
        ),
      factory: () => useFactory(inject, make),
      async: () => useAsyncFactory(inject, (...held) => workshop.makeLater(index, service, held)),
    }[service.form];
    if (service.member) container.register(Family, provider, { ...options, where: [args[index]] });
    else container.register(keys[index], provider(), options);
    if (service.decorated)
      decorate(
        container,
        keys[index],
        useFactory([keys[index]], (inner) => workshop.make(`d${index}`, {}, [inner])),
        options,
      );
  });
  return { container, keys };
}
