import { createInjector, Scope } from 'typed-inject';

const provide = (injector, { name, type, lifestyle }) =>
  injector.provideClass(name, type, lifestyle === 'transient' ? Scope.Transient : Scope.Singleton);

export function build({ services, roots }) {
  for (const { type, needs } of services) type.inject = needs;
  // It has no scoped lifestyle: a request provides its own services on a child injector.
  const hasScopes = services.some(({ lifestyle }) => lifestyle === 'scoped');
  const injector = services
    .filter(({ lifestyle }) => !hasScopes || lifestyle === 'singleton')
    .reduce(provide, createInjector());
  const perRequest = hasScopes ? roots.map((root) => services.filter(({ name }) => name.startsWith(root))) : [];
  return {
    get: (index) => injector.resolve(roots[index]),
    request(index) {
      const scope = injector.createChildInjector();
      const root = perRequest[index].reduce(provide, scope).resolve(roots[index]);
      return scope.dispose().then(() => root);
    },
  };
}
