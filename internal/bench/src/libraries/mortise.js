import { Container, singleton, token, transient, useClass } from '@mortise/core';
import { scoped } from '@mortise/lifestyles';

const lifestyles = { singleton, transient, scoped };

/** Turns names into keys, which an application has in its source. The peers use the names as they are. */
export function prepare({ services, roots }) {
  const keys = new Map(services.map(({ name, type, byToken }) => [name, byToken ? token(name) : type]));
  return {
    roots: roots.map((root) => keys.get(root)),
    services: services.map(({ name, type, needs, lifestyle }) => ({
      key: keys.get(name),
      type,
      needs: needs.map((need) => keys.get(need)),
      lifestyle: lifestyles[lifestyle],
    })),
  };
}

export function register(services, container = new Container()) {
  for (const { key, type, needs, lifestyle } of services) container.register(key, useClass(type, needs), { lifestyle });
  return container;
}

export function build({ services, roots: keys }) {
  const container = register(services);
  container.verify();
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
