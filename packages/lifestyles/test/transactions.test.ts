import { PGlite } from '@electric-sql/pglite';
import { token, useAsyncFactory, useValue } from '@mortise/core';
import { scoped, scopeStatus, useScopeValue, withScope } from '@mortise/lifestyles';
import { createContainer, rejection } from '@mortise/test-helpers';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';

const [Database, User] = [token('Database'), token('User')];

class UnitOfWork {
  static async begin(database, user, status) {
    await database.exec('begin');
    return new UnitOfWork(database, user, status);
  }
  constructor(
    readonly database,
    readonly user,
    readonly status,
  ) {}
  order(item) {
    return this.database.query('insert into orders values ($1, $2)', [item, this.user]);
  }
  async [Symbol.asyncDispose]() {
    await this.database.exec(this.status.failed ? 'rollback' : 'commit');
  }
}

const database = new PGlite();
const container = createContainer()
  .register(Database, useValue(database))
  .register(User, useScopeValue())
  .register(UnitOfWork, useAsyncFactory([Database, User, scopeStatus], UnitOfWork.begin), { lifestyle: scoped });

const asAnn = (action) => withScope(container, (request) => action(request.set(User, 'ann')));
const transact = (request, action) => withScope(request, async (scope) => action(await scope.getAsync(UnitOfWork)));
const orders = async () => (await database.query("select buyer || ' ' || item as line from orders")).rows;

beforeAll(() => database.exec('create table orders (item text unique deferrable initially deferred, buyer text)'));
beforeEach(() => database.exec('delete from orders'));
afterAll(() => database.close());

test("each transaction has its own unit of work, sees the request's user, and commits on return", async () => {
  await asAnn(async (request) => {
    const first = await transact(request, async (work) => (await work.order('tea'), work));
    expect([database.isInTransaction(), await orders()]).toEqual([false, [{ line: 'ann tea' }]]);
    expect(await transact(request, (work) => work === first)).toBe(false);
  });
});

test.each([new Error('no'), 'text', undefined, null])(
  'throwing %s rolls back that transaction only',
  async (thrown) => {
    await asAnn(async (request) => {
      const failing = transact(request, async (work) => {
        await work.order('tea');
        throw thrown;
      });
      await expect(failing).rejects.toBe(thrown);
      await transact(request, (work) => work.order('cocoa'));
    });
    expect(await orders()).toEqual([{ line: 'ann cocoa' }]);
  },
);

test('a commit that the database refuses is reported', async () => {
  const twice = async (work) => [await work.order('tea'), await work.order('tea')];
  const { message, cause } = await rejection(
    'disposal-failed',
    asAnn((request) => transact(request, twice)),
  );
  expect([message, cause.errors[0].code, await orders()]).toEqual([expect.stringContaining('UnitOfWork'), '23505', []]);
});
