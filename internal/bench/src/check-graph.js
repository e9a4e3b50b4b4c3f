import assert from 'node:assert/strict';

/** Checks that two resolves of each root have the right classes, sharing and disposal. */
export async function checkGraph({ services, roots }, resolve) {
  const byName = new Map(services.map((service) => [service.name, service]));
  const everSeen = new Map();
  for (const [index, root] of [...roots.entries(), ...roots.entries()]) {
    const inScope = new Map();
    const visit = (name, instance) => {
      const { type, lifestyle, needs, disposable } = byName.get(name);
      assert.ok(instance instanceof type, `${name} has the wrong class`);
      if (lifestyle === 'singleton') assert.equal(instance, everSeen.get(name) ?? instance);
      else if (lifestyle === 'scoped' && inScope.has(name)) assert.equal(instance, inScope.get(name));
      else assert.notEqual(instance, everSeen.get(name));
      if (disposable) assert.equal(instance.disposals, 1);
      everSeen.set(name, instance);
      inScope.set(name, instance);
      for (const need of needs) visit(need, instance[need]);
    };
    visit(root, await resolve(index));
  }
}
