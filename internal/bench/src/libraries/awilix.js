import { asClass, createContainer, InjectionMode } from 'awilix';

export function build({ services, roots }) {
  const container = createContainer({ injectionMode: InjectionMode.CLASSIC });
  for (const { name, type, lifestyle, disposable } of services) {
    const resolver = asClass(type)[lifestyle]();
    container.register(name, disposable ? resolver.disposer((instance) => instance.dispose()) : resolver);
  }
  return {
    get: (index) => container.resolve(roots[index]),
    request(index) {
      const scope = container.createScope();
      const root = scope.resolve(roots[index]);
      return scope.dispose().then(() => root);
    },
  };
}
