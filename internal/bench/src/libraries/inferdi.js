import { Container } from '@inferdi/inferdi';

export function build({ services, roots }) {
  const container = new Container({ strict: false });
  for (const { name, type, needs, lifestyle } of services) container.registerClass(name, type, needs, lifestyle);
  return {
    get: (index) => container.get(roots[index]),
    request(index) {
      const scope = container.createScope();
      const root = scope.get(roots[index]);
      scope[Symbol.dispose]();
      return root;
    },
  };
}
