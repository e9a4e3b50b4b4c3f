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
  const source = [...constants, dispatch(functions)].join('\n');
  const get = runInThisContext(`(types) => { ${source} }`)(services.map(({ type }) => type));
  return { get, request: get };
}

/** Code by hand makes direct calls, and one through a table costs more than a `new`. */
function dispatch(functions) {
  // A cold start calls each of its many roots once, and would pay more to compile a switch.
  if (functions.length > 8) return `const makers = [${functions}]; return (index) => makers[index]();`;
  const makers = functions.map((source, index) => `const make${index} = ${source};`);
  const cases = functions.map((_, index) => `case ${index}: return make${index}();`);
  return `${makers.join('\n')} return (index) => { switch (index) { ${cases.join(' ')} } };`;
}
