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

const isAsync = (node) => node.awaits || node.inputs.some(isAsync);

/** Whether a node can be built synchronously once the scope or the container has all that it waits for. */
function isSynchronous(node) {
  if (!isAsync(node)) return true;
  if (node.awaits || node.lifestyle === 'singleton') return false;
  return node.inputs.every((input) => isSynchronous(input) || input.lifestyle !== 'transient');
}

const waitsOf = (node) => node.inputs.flatMap((input) => (isSynchronous(input) ? waitsOf(input) : [input]));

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
    return this.resolve(this.service(index), scope);
  }

  /** A node has a name, a lifestyle, the nodes that it needs, and `make`. One with a `label` shows in paths. */
  service(index) {
    const { workshop } = this;
    const service = this.spec[index];
    const { lifestyle, form, edges, decorated } = service;
    const awaits = form === 'async';
    const make = (held) => workshop[awaits ? 'makeLater' : 'make'](index, service, held);
    const core = { name: index, lifestyle, awaits, inputs: edges.map((edge) => this.edge(edge)), make };
    const decorator = {
      name: `d${index}`,
      lifestyle,
      inputs: [core],
      make: (held) => workshop.make(`d${index}`, {}, held),
    };
    return { ...(decorated ? decorator : core), label: `S<${index}>` };
  }

  edge({ kind, to }) {
    if (kind === 'direct') return this.service(to);
    const helper = { lifestyle: 'transient', isHelper: true };
    if (kind !== 'array') return { ...helper, inputs: [], make: (_, scope) => () => this.get(to, scope) };
    return { ...helper, label: 'Group', inputs: [this.service(to), this.service(to)], make: (pair) => pair };
  }

  resolve(node, scope) {
    const find = () => this.findOrCreate(node, scope);
    return handled(node.label ? under(node.label, find) : find());
  }

  findOrCreate(node, scope) {
    const { name, lifestyle } = node;
    if (lifestyle === 'scoped' && scope === undefined) throw { code: 'no-scope' };
    const own = lifestyle === 'singleton' ? undefined : scope;
    const { cache, owned, pending } = own ?? this.root;
    if (cache.has(name)) return cache.get(name);
    const remember = (value) => (lifestyle === 'transient' || cache.set(name, value), value);
    const keep = (instance) => (node.isHelper || owned.push(instance), remember(instance));

    // First come the waits. Then the rest is built, unless another caller has done that meanwhile.
    const waits = waitsOf(node);
    const isShared = !isSynchronous(node);
    const build = (arrived) => {
      if (!isShared && cache.has(name)) return cache.get(name);
      const held = node.inputs.map((input) => {
        return waits.includes(input) ? arrived[waits.indexOf(input)] : this.resolve(input, own);
      });
      return withAll([node.make(held, own)], ([instance]) => keep(instance));
    };
    const result = withAll(
      waits.map((wait) => this.resolve(wait, own)),
      build,
    );
    if (!isPending(result)) return result;
    const over = result.catch(() => isShared && cache.delete(name)).then(() => pending.delete(over));
    pending.add(over);
    return isShared ? remember(result) : result;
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
