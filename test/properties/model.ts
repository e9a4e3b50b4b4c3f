/** What a container should do, written as plainly as possible. */
export class Model {
  root = { cache: new Map(), owned: [] };

  constructor(
    readonly spec,
    readonly workshop,
  ) {}

  createScope() {
    return { cache: new Map(), owned: [] };
  }

  get(index, scope) {
    const service = this.spec[index];
    const core = (inner) =>
      this.cached(index, service, inner, (own) =>
        this.workshop.make(
          index,
          service,
          service.edges.map((edge) => this.follow(edge, own)),
        ),
      );
    try {
      if (!service.decorated) return core(scope);
      return this.cached(`d${index}`, service, scope, (own) => this.workshop.make(`d${index}`, {}, [core(own)]));
    } catch (error) {
      throw { code: error.code ?? 'construction-failed', path: [`S<${index}>`, ...(error.path ?? [])] };
    }
  }

  follow({ kind, to }, scope) {
    if (kind === 'direct') return this.get(to, scope);
    if (kind !== 'array') return () => this.get(to, scope);
    try {
      return [this.get(to, scope), this.get(to, scope)];
    } catch (error) {
      throw { ...error, path: ['Group', ...error.path] };
    }
  }

  cached(name, { lifestyle }, scope, create) {
    if (lifestyle === 'scoped' && scope === undefined) throw { code: 'no-scope' };
    const own = lifestyle === 'singleton' ? undefined : scope;
    const { cache, owned } = own ?? this.root;
    if (cache.has(name)) return cache.get(name);
    const instance = create(own);
    owned.push(instance);
    if (lifestyle !== 'transient') cache.set(name, instance);
    return instance;
  }

  dispose({ owned }) {
    const errors = [];
    for (const instance of owned.toReversed()) {
      try {
        instance[Symbol.dispose]();
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw { code: 'disposal-failed', path: [], cause: { errors } };
  }
}
