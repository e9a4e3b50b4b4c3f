import { reachesLater } from './specs.ts';

const isPending = (value) => value instanceof Promise;

/** Goes on at once if all values are there, and otherwise when they have come. */
const withAll = (values, use) => (values.some(isPending) ? Promise.all(values).then(use) : use(values));

/** Puts `name` in front of the path of whatever `action` throws or rejects with. */
function under(name, action) {
  const fail = (error) => {
    throw { code: error.code ?? 'construction-failed', path: [name, ...(error.path ?? [])] };
  };
  try {
    const result = action();
    return isPending(result) ? result.catch(fail) : result;
  } catch (error) {
    return fail(error);
  }
}

/** What a container should do, written as plainly as possible. `get` gives a promise only if it has to wait. */
export class Model {
  root = this.createScope();
  /** Whether something that was disposed could lazily reach something newer, so that newest first would be wrong. */
  reordered = false;

  constructor(
    readonly spec,
    readonly workshop,
  ) {}

  createScope() {
    return { cache: new Map(), owned: [], pending: new Set(), disposed: false };
  }

  get(index, scope) {
    if (scope?.disposed) throw { code: 'disposed' };
    const { workshop } = this;
    const service = this.spec[index];
    const make = (held) => workshop[service.form === 'async' ? 'makeLater' : 'make'](index, service, held);
    const core = (inner) =>
      this.cached(index, service, inner, (own) =>
        withAll(
          service.edges.map((edge) => this.follow(edge, own)),
          make,
        ),
      );
    const decorator = (own) => withAll([core(own)], (held) => workshop.make(`d${index}`, {}, held));
    return under(`S<${index}>`, () =>
      service.decorated ? this.cached(`d${index}`, service, scope, decorator) : core(scope),
    );
  }

  follow({ kind, to }, scope) {
    if (kind === 'lazy' || kind === 'stream') return () => this.get(to, scope);
    const both = () => withAll([handled(this.get(to, scope)), this.get(to, scope)], (pair) => pair);
    return handled(kind === 'direct' ? this.get(to, scope) : under('Group', both));
  }

  cached(name, { lifestyle }, scope, create) {
    if (lifestyle === 'scoped' && scope === undefined) throw { code: 'no-scope' };
    const own = lifestyle === 'singleton' ? undefined : scope;
    const { cache, owned, pending } = own ?? this.root;
    if (cache.has(name)) return cache.get(name);
    const remember = (value) => (lifestyle === 'transient' || cache.set(name, value), value);
    const result = withAll([create(own)], ([instance]) => (owned.push(instance), remember(instance)));
    if (!isPending(result)) return result;
    const over = result.catch(() => cache.delete(name)).then(() => pending.delete(over));
    pending.add(over);
    return remember(result);
  }

  async disposeWhenIdle(owner) {
    while (owner.pending.size > 0) await Promise.all(owner.pending);
    this.dispose(owner);
  }

  dispose(owner) {
    owner.disposed = true;
    const errors = [];
    this.reordered ||= owner.owned.some((older, index) =>
      owner.owned.slice(index + 1).some((newer) => reachesLater(this.spec, older, newer)),
    );
    for (const instance of owner.owned.toReversed()) {
      try {
        instance[Symbol.dispose]();
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw { code: 'disposal-failed', path: [], cause: { errors } };
  }
}

/** A later sibling may throw, and then nobody waits for this one. */
function handled(value) {
  if (isPending(value)) value.catch(() => {});
  return value;
}
