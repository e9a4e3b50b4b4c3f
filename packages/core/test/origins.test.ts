import { lazy, singleton, token, useValue } from '@mortise/core';
import { hostOf } from '@mortise/core/extend';
import { createContainer, failure, needs, onlyFault } from '@mortise/test-helpers';
import { expect, test } from 'vitest';

const [A, B, Private] = ['A', 'B', 'Private'].map(token);
const origin = (name) => ({ name, hides: (service) => service === Private });

test('what an origin hides is seen only by its own components, in a clone too', () => {
  const [container, first] = [createContainer(), origin('First')];
  hostOf(container).withOrigin(first, () => container.register(Private, useValue(1)).register(A, needs(lazy(Private))));
  hostOf(container).withOrigin(origin('Second'), () =>
    container.register(Private, useValue(2)).register(B, needs(Private)),
  );
  const clone = container.clone();
  hostOf(clone).withOrigin(first, () => clone.register(Private, useValue(3), { replace: true }));
  expect([container.get(A)[0](), container.get(B)[0], clone.get(A)[0]()]).toEqual([1, 2, 3]);
  failure('not-exported', () => container.get(Private));
});

test('within is all or nothing, and a fault names the origin', () => {
  const container = createContainer().register(B, useValue(1));
  const host = hostOf(container);
  failure('duplicate-registration', () =>
    host.withOrigin(origin('Broken'), () => container.register(A, useValue(1)).register(B, useValue(2))),
  );
  expect([container.clone().has(A), host.origin]).toEqual([false, undefined]);
  host.withOrigin(origin('Needy'), () => container.register(A, needs(Private)));
  expect(onlyFault('not-registered', container).message).toContain('Needy');
});

test('linked sees whole batches, and can redirect a node before it is checked', () => {
  const container = createContainer().register(A, needs(B), { lifestyle: singleton }).register(B, needs(Private));
  container.use({
    name: 'stubs',
    linked(nodes, planner) {
      const broken = nodes.filter(({ dependencies }) => dependencies.some(({ kind }) => kind === 'fault'));
      for (const node of broken) planner.redirect(node, planner.constant('stub', 'stub'));
    },
  });
  expect(container.get(A)).toEqual(['stub']);
});
