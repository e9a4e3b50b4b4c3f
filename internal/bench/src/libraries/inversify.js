import { Container, decorate, inject, injectable } from 'inversify';

const scopes = { singleton: 'inSingletonScope', transient: 'inTransientScope', scoped: 'inRequestScope' };

export function build({ services, roots }, jitless = false) {
  const container = new Container({ jitless });
  for (const { name, type, needs, lifestyle } of services) {
    needs.forEach((need, index) => decorate(inject(need), type, index));
    decorate(injectable(), type);
    container.bind(name).to(type)[scopes[lifestyle]]();
  }
  const works = roots.map((root) => `${root}work`);
  return {
    get: (index) => container.get(roots[index]),
    // Its request scope lasts for one `get` and disposes nothing, which is far cheaper than a child container.
    request(index) {
      const root = container.get(roots[index]);
      root[works[index]].dispose();
      return root;
    },
  };
}
