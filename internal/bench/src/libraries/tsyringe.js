import 'reflect-metadata';
import { container, inject, injectable, Lifecycle } from 'tsyringe';

const lifecycles = {
  singleton: Lifecycle.Singleton,
  transient: Lifecycle.Transient,
  scoped: Lifecycle.ContainerScoped,
};

export function build({ services, roots }) {
  for (const { name, type, needs, lifestyle } of services) {
    needs.forEach((need, index) => inject(need)(type, undefined, index));
    injectable()(type);
    container.register(name, { useClass: type }, { lifecycle: lifecycles[lifestyle] });
  }
  return {
    get: (index) => container.resolve(roots[index]),
    request(index) {
      const scope = container.createChildContainer();
      const root = scope.resolve(roots[index]);
      return scope.dispose().then(() => root);
    },
  };
}
