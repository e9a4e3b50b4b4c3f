import { runInThisContext } from 'node:vm';

/** Writes out the `new` expressions that a person would. */
export function build({ services, roots }) {
  const byName = new Map(services.map((service) => [service.name, service]));
  const create = (name, locals) => `new C${name}(${byName.get(name).needs.map((need) => use(need, locals))})`;
  function use(name, locals) {
    const { lifestyle } = byName.get(name);
    if (lifestyle === 'transient') return create(name, locals);
    if (lifestyle === 'scoped' && !locals.has(name)) locals.set(name, create(name, locals));
    return name;
  }
  const functions = roots.map((root) => {
    const locals = new Map();
    const result = use(root, locals);
    const before = [...locals].map(([name, value]) => `const ${name} = ${value};`).join('');
    const after = [...locals.keys()]
      .filter((name) => byName.get(name).disposable)
      .map((name) => `${name}.dispose();`)
      .join('');
    return `() => { ${before} const root = ${result}; ${after} return root; }`;
  });
  const constants = services.map(({ name, lifestyle }, index) => {
    return `const C${name} = types[${index}];${lifestyle === 'singleton' ? `const ${name} = ${create(name)};` : ''}`;
  });
  const makers = runInThisContext(`(types) => { ${constants.join('\n')} return [${functions}]; }`)(
    services.map(({ type }) => type),
  );
  const get = (index) => makers[index]();
  return { get, request: get };
}
