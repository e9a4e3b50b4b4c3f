import { token, useAsyncFactory, useValue } from '@mortise/core';
import { handler, scopePerRequest } from '@mortise/integrations/hono';
import { defineModule, install, within } from '@mortise/modules';
import { createContainer } from '@mortise/test-helpers';
import { Hono } from 'hono';
import { expect, test } from 'vitest';

const Table = token<string>('Table');

// Every adapter's `handler` gets its services in the same way, so one framework stands for all.
test.each([
  ['alone', false, useValue('own')],
  ['beside a public one', true, useValue('own')],
  ['that is asynchronous', true, useAsyncFactory([], async () => 'own')],
])("a handler in a module's body gets the private service %s", async (_name, hasPublic, provider) => {
  const root = createContainer();
  if (hasPublic) root.register(Table, useValue('public'));
  const app = new Hono().use(scopePerRequest(root));
  const route = (path, container) =>
    app.get(
      path,
      handler(container, [Table], (c, table) => c.text(table)),
    );
  const Billing = defineModule('Billing', {}, (inside) => void route('/body', inside.register(Table, provider)));
  within(install(root, Billing), Billing, (inside) => void route('/within', inside));
  if (hasPublic) route('/root', root);
  const ask = async (path) => (await app.request(path)).text();
  expect([await ask('/body'), await ask('/within')]).toEqual(['own', 'own']);
  if (hasPublic) expect(await ask('/root')).toBe('public');
});
