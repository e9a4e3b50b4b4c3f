import { append, arrayOf } from '@mortise/collections';
import { family, token, useClass, useExisting, useFactory, useValue } from '@mortise/core';
import { decorate, useInterceptor } from '@mortise/decorators';
import { diagnose, diagnostics } from '@mortise/diagnostics';
import { defineModule, install } from '@mortise/modules';
import { createContainer, failure, needs, onlyFault } from '@mortise/test-helpers';
import { expect, test } from 'vitest';

const Handler = family('Handler');
const [Controller, User] = [token('Controller'), token('User')];
class Command {}
class Query {}
class DeleteUser extends Command {}
class Securing {
  constructor(readonly inner) {}
}
const securing = (M) => useClass(Securing, [Handler.of(M)]);
const plain = { handle: () => 'handled' };

function withAdmin(more = (_inside) => {}) {
  const Admin = defineModule('Admin', { exports: [Controller] }, (inside) => {
    inside.register(Handler.of(DeleteUser), useValue(plain)).register(Controller, needs(Handler.of(DeleteUser)));
    more(inside);
  });
  return install(createContainer(), Admin);
}
const warningsOf = (container) => diagnose(container).filter(({ severity }) => severity !== 'info');

test('a private member is left out with a warning, which diagnostics makes a fault', () => {
  const container = withAdmin();
  decorate(container, Handler, securing);
  const { message, path } = onlyFault('skipped-private', container.clone().use(diagnostics()));
  expect(message).toMatch(/Securing of Handler does not wrap Handler<DeleteUser>, which is private to Admin/);
  expect(path).toEqual(['Controller', 'Handler<DeleteUser>']);
  expect(container.get(Controller)[0]).toBe(plain);
});

test("private: true wraps it, with the dependencies that the decorator's own module sees", () => {
  const container = withAdmin((inside) => inside.register(User, useValue('private'))).register(
    User,
    useValue('public'),
  );
  decorate(container, Handler, (M) => useFactory([Handler.of(M), User], (...both) => both), { private: true });
  expect([container.clone().get(Controller), warningsOf(container)]).toEqual([[[plain, 'public']], []]);
  failure('not-exported', () => container.get(Handler.of(DeleteUser)));
});

test.each([
  ['private: false', securing, { private: false }],
  ['when', securing, { when: ({ args }) => args[0] !== DeleteUser }],
  ['where', securing, { where: [Query], onMismatch: 'error' }],
  ['when, beside private: true', securing, { private: true, when: () => false }],
  ['suppress', securing, { suppress: { 'skipped-private': 'checked by the controller' } }],
  ['a template for another member', () => securing(Query), {}],
])('%s leaves it out without a warning', (_name, template, options) => {
  const container = withAdmin();
  decorate(container, Handler, template, options);
  expect([container.get(Controller), warningsOf(container)]).toEqual([[plain], []]);
});

test('a predicate that fails on a private member does not break it', () => {
  const container = withAdmin();
  decorate(container, Handler, securing, { when: ({ args }) => args[0].roles.includes('admin') });
  expect([container.get(Controller), warningsOf(container)]).toMatchObject([[plain], [{ code: 'skipped-private' }]]);
});

test('a module that has wrapped its member in the same class gets no warning', () => {
  const container = withAdmin((inside) => decorate(inside, Handler.of(DeleteUser), securing(DeleteUser)));
  decorate(container, Handler, securing);
  expect([container.get(Controller), warningsOf(container)]).toEqual([[new Securing(plain)], []]);
});

test("a module's decorator is warned of, unless the module has that member of its own", () => {
  const Security = defineModule('Security', {}, (inside) => decorate(inside, Handler, securing));
  expect(warningsOf(install(withAdmin(), Security))).toMatchObject([{ code: 'skipped-private' }]);
  const Apart = defineModule('Apart', {}, (inside) => {
    decorate(
      inside.register(Handler, () => useValue('own')),
      Handler,
      securing,
    );
  });
  expect(warningsOf(install(withAdmin(), Apart))).toEqual([]);
});

test('the same holds for an interceptor, and for a private template', () => {
  const Generic = defineModule('Generic', { exports: [Controller] }, (inside) => {
    inside.register(Handler, () => useValue(plain)).register(Controller, needs(Handler.of(DeleteUser)));
  });
  const intercepting = (options?) => {
    const container = install(createContainer(), Generic);
    decorate(container, Handler, (M) => useInterceptor(Handler.of(M), { intercept: () => 'refused' }), options);
    return [container.get(Controller)[0].handle(), warningsOf(container).length];
  };
  expect([intercepting(), intercepting({ private: true })]).toEqual([
    ['handled', 1],
    ['refused', 0],
  ]);
});

test.each([undefined, true, false])('with private: %s an element is wrapped once, also one that forwards', (choice) => {
  const key = Handler.of(DeleteUser);
  const container = withAdmin((inside) => {
    append(inside, key, useValue('element'));
    append(inside, key, useExisting(key));
  });
  decorate(container, Handler, securing, { private: choice });
  expect(container.get(arrayOf(key))).toEqual([new Securing('element'), new Securing(plain)]);
  expect(warningsOf(container)).toHaveLength(choice === undefined ? 1 : 0);
});

test('the option is a boolean, and only for a family', () => {
  const refusal = (...args) => failure('invalid-registration', () => decorate(createContainer(), ...args)).message;
  expect(refusal(User, needs(User), { private: true })).toMatch(/only for a family[^]*within/);
  expect(refusal(Handler, securing, { private: 'yes' })).toContain('private');
});
