import { runInThisContext } from 'node:vm';

const range = (count) => Array.from({ length: count }, (_, index) => index);
const service = (name, lifestyle, ...needs) => ({ name, lifestyle, needs });
const singletons = range(3).map((index) => service(`s${index}`, 'singleton'));

/** Twelve transients over three singletons. */
function dozen(p) {
  const leaves = range(8).map((index) =>
    service(`${p}l${index}`, 'transient', ...(index % 2 ? [] : [`s${index % 3}`])),
  );
  const middles = [
    [0, 1, 2],
    [3, 4, 5],
    [6, 7],
  ].map((own, index) => service(`${p}m${index}`, 'transient', ...own.map((leaf) => `${p}l${leaf}`)));
  return [...leaves, ...middles, service(p, 'transient', ...middles.map(({ name }) => name), 's0')];
}

/** Three scoped services, one of them disposable, and three transients, over three singletons. */
function request(p) {
  return [
    { ...service(`${p}work`, 'scoped', 's0'), disposable: true },
    service(`${p}users`, 'scoped', `${p}work`),
    service(`${p}orders`, 'scoped', `${p}work`, 's1'),
    service(`${p}check`, 'transient', `${p}users`),
    service(`${p}mail`, 'transient', 's2'),
    service(p, 'transient', `${p}work`, `${p}orders`, `${p}check`, `${p}mail`),
  ];
}

function flat(lifestyle, byToken) {
  const services = range(8).map((index) => ({ ...service(`k${index}`, lifestyle), byToken }));
  return { services, roots: services.map(({ name }) => name) };
}

function several(shape) {
  const roots = range(4).map((index) => `r${index}`);
  return { services: [...singletons, ...roots.flatMap(shape)], roots };
}

/** Half singletons and half transients, each with up to two singletons beneath it. */
export function application(size) {
  const services = range(size).map((index) => {
    const needs =
      index < 10 ? [] : [index % 10, 10 + (index % 7)].filter((each) => each < index).map((each) => `a${each}`);
    return service(`a${index}`, index < size / 2 ? 'singleton' : 'transient', ...needs);
  });
  return { services, roots: services.map(({ name }) => name) };
}

export const graphs = {
  singletons: () => flat('singleton'),
  singletonTokens: () => flat('singleton', true),
  transientTokens: () => flat('transient', true),
  transients: () => flat('transient'),
  dozen: () => several(dozen),
  request: () => several(request),
  cold: () => application(1000),
};

/** Gives each service a class of its own. `vm` works where `new Function` is forbidden. */
export function withClasses({ services, roots }) {
  const sources = services.map(({ name, needs, disposable }) => {
    const fields = needs.map((need) => `this.${need} = ${need};`).join(' ');
    const dispose = disposable
      ? 'disposals = 0; dispose() { this.disposals++; } [Symbol.dispose]() { this.disposals++; }'
      : '';
    return `class C${name} { constructor(${needs}) { ${fields} } ${dispose} }`;
  });
  const types = runInThisContext(`[${sources.join(',\n')}]`);
  return { roots, services: services.map((each, index) => ({ ...each, type: types[index] })) };
}
