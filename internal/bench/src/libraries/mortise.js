import { Container, singleton, token, transient, useClass } from '@mortise/core';
import { scoped } from '@mortise/lifestyles';

const lifestyles = { singleton, token, transient, scoped };

export function register(services, container = new Container()) {
  const types = new Map();
  for (const { name, type, needs, lifestyle, byToken } of services) {
    types.set(name, byToken ? token(name) : type);
    container.register(
      types.get(name),
      useClass(
        type,
        needs.map((need) => types.get(need)),
      ),
      { lifestyle: lifestyles[lifestyle] },
    );
  }
  return { container, types };
}

export function build({ services, roots }) {
  const { container, types } = register(services);
  container.verify();
  const keys = roots.map((root) => types.get(root));
  return {
    get: (index) => container.get(keys[index]),
    request(index) {
      const scope = container.createScope();
      const root = scope.get(keys[index]);
      scope.disposeSync();
      return root;
    },
  };
}
