// The recipes of docs/reference/databases.md, as they are printed, on a real server.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { useValue } from '@mortise/core';
import { inNewScope, withScope } from '@mortise/lifestyles';
import { createContainer, rejection } from '@mortise/test-helpers';
import { startPostgres } from '@mortise/test-helpers/postgres';
import { commitHooks } from '@mortise/transactions';
import knex from 'knex';
import { Kysely, PostgresDialect, sql } from 'kysely';
import { Client, Pool } from 'pg';
import { DataSource } from 'typeorm';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { extract, root } from '../../../test/docs/samples.ts';

const PRINTED = join(root, '.generated/recipes/printed');
const JOINING = join(root, '.generated/recipes/joining');
const APPLICATION = 'recipe';
const LOST = /connection|not queryable|Failed query|already released|already complete/i;
const boom = new Error('boom');
const ignore = () => {};

let server: Awaited<ReturnType<typeof startPostgres>>;
let admin: Client;

beforeAll(async () => {
  extract('docs/reference/databases.md', PRINTED);
  const standIn = JSON.stringify(fileURLToPath(new URL('./without-savepoints.ts', import.meta.url)));
  for (const file of extract('docs/reference/databases.md', JOINING).files) {
    writeFileSync(file, readFileSync(file, 'utf8').replace("'@mortise/transactions'", standIn));
  }
  server = await startPostgres();
  admin = new Client(server.url);
  await admin.connect();
  await admin.query('create table orders (item text primary key, code int unique deferrable initially deferred)');
});

afterAll(async () => {
  await admin?.end();
  await server?.stop();
});

beforeEach(() => admin.query('truncate orders').then(ignore));

async function items() {
  const { rows } = await admin.query('select item from orders order by item');
  return rows.map(({ item }) => item);
}

async function backends() {
  const query = 'select pid, state, query from pg_stat_activity where application_name = $1';
  return (await admin.query(query, [APPLICATION])).rows;
}

async function killBackends() {
  for (const { pid } of await backends()) await admin.query('select pg_terminate_backend($1, 5000)', [pid]);
}

async function poolFor({ url, max, timeout }) {
  const { createPool } = await import(join(PRINTED, 'pool.ts'));
  return createPool({ connectionString: url, max, connectionTimeoutMillis: timeout });
}

const takenFrom = (pool: Pool) => pool.totalCount - pool.idleCount + pool.waitingCount;

async function onPool(settings) {
  const pool = await poolFor(settings);
  return { key: Pool, db: pool, taken: () => takenFrom(pool), close: () => pool.end() };
}

/** How an application connects with each library, and sends a statement. */
const libraries = {
  pg: { connect: onPool, execute: (tx, text) => tx.query(text) },
  drizzle: { connect: onPool, execute: (tx, text) => tx.execute(text) },
  kysely: {
    async connect(settings, { Db }) {
      const connected = await onPool(settings);
      return { ...connected, key: Db, db: new Kysely({ dialect: new PostgresDialect({ pool: connected.db }) }) };
    },
    execute: (tx, text) => sql.raw(text).execute(tx),
  },
  knex: {
    async connect({ url, max, timeout }, { Db }) {
      const log = { warn: ignore, error: ignore };
      const db = knex({ client: 'pg', connection: url, pool: { min: 0, max }, acquireConnectionTimeout: timeout, log });
      const { pool } = db.client;
      return { key: Db, db, taken: () => pool.numUsed() + pool.numPendingAcquires(), close: () => db.destroy() };
    },
    execute: (tx, text) => tx.raw(text),
  },
  typeorm: {
    async connect({ url, max, timeout }) {
      const db = await new DataSource({ type: 'postgres', url, poolSize: max, connectTimeoutMS: timeout }).initialize();
      return { key: DataSource, db, taken: () => takenFrom(db.driver.master), close: () => db.destroy() };
    },
    execute: (tx, text) => tx.query(text),
  },
};

describe.each(Object.entries(libraries))('%s', (name, library) => {
  let container, Tx, connected, reported;

  async function start({ folder = PRINTED, max = 1, timeout = 20_000 } = {}) {
    const recipe = await import(join(folder, `with-${name}.ts`));
    connected = await library.connect({ url: `${server.url}?application_name=${APPLICATION}`, max, timeout }, recipe);
    reported = [];
    container = createContainer({ onError: (error) => reported.push(error) });
    container.register(connected.key, useValue(connected.db));
    recipe.addTransactions(container);
    Tx = recipe.Tx;
  }

  const execute = async (scope, text) => void (await library.execute(await scope.getAsync(Tx), text));
  const insert = (scope, item, code = null) => execute(scope, `insert into orders values ('${item}', ${code})`);
  const insertAndFail = (scope, item) => insert(scope, item).then(() => Promise.reject(boom));
  const inOuter = (action) => withScope(container, (scope) => insert(scope, 'outer').then(() => action(scope)));

  /** Some libraries tell of a rollback that a dead connection has refused. */
  function dropFailedRollbacks() {
    reported = reported.filter(({ message }) => !LOST.test(message));
  }

  // Whatever has happened, every connection is back, outside a transaction, and the pool still serves.
  afterEach(async () => {
    try {
      await vi.waitFor(() => expect(connected.taken()).toBe(0), { timeout: 10_000, interval: 10 });
      expect((await backends()).filter(({ state }) => state.includes('in transaction'))).toEqual([]);
      const before = await items();
      await withScope(container, (scope) => insert(scope, 'zzz'));
      expect(await items()).toEqual([...before, 'zzz']);
      await container.dispose({ drain: true });
      expect(reported).toEqual([]);
    } finally {
      await connected.close();
    }
  });

  test('commits before the after hooks run and the caller hears', async () => {
    await start();
    let seenByHook;
    await withScope(container, async (scope) => {
      scope.get(commitHooks).after(async () => (seenByHook = [await items(), connected.taken()]));
      await insert(scope, 'tea');
      expect(await items()).toEqual([]);
    });
    expect(seenByHook).toEqual([['tea'], 0]);
  });

  test('rolls back when the action throws, or a statement fails', async () => {
    await start();
    await expect(inOuter((scope) => insertAndFail(scope, 'gin'))).rejects.toBe(boom);
    await expect(inOuter((scope) => insert(scope, 'outer'))).rejects.toThrow(/duplicate key|Failed query/);
    expect(await items()).toEqual([]);
  });

  test('a deferred constraint fails the commit', async () => {
    await start();
    const running = inOuter((scope) => insert(scope, 'a', 1).then(() => insert(scope, 'b', 1)));
    const { cause } = await rejection('commit-failed', running);
    expect(cause.cause ?? cause).toMatchObject({ code: '23505' });
    expect(await items()).toEqual([]);
  });

  test('a failed statement that was caught fails the commit', async () => {
    await start();
    const running = inOuter((scope) => insert(scope, 'outer').catch(ignore));
    await rejection('commit-failed', running);
    expect(await items()).toEqual([]);
  });

  test('an inner scope joins, and its failure fails the outer commit', async () => {
    await start({ folder: JOINING });
    const running = inOuter((outer) => withScope(outer, (inner) => insertAndFail(inner, 'gin')).catch(ignore));
    expect((await rejection('commit-failed', running)).cause).toBe(boom);
    await inOuter(async (outer) => {
      await withScope(outer, (inner) => insert(inner, 'tea'));
      expect(await items()).toEqual([]);
    });
    expect(await items()).toEqual(['outer', 'tea']);
  });

  test('a savepoint lets the outer scope go on after a failed statement, at any depth', async () => {
    await start();
    await inOuter(async (outer) => {
      await withScope(outer, async (middle) => {
        await insert(middle, 'kept');
        await expect(withScope(middle, (inner) => insert(inner, 'outer'))).rejects.toThrow();
      });
      const failing = withScope(outer, async (middle) => {
        await insert(middle, 'undone');
        await withScope(middle, (inner) => insert(inner, 'released'));
        await withScope(middle, (inner) => insertAndFail(inner, 'gin'));
      });
      await expect(failing).rejects.toBe(boom);
      await insert(outer, 'tea');
    });
    expect(await items()).toEqual(['kept', 'outer', 'tea']);
  });

  test('a failed statement that was caught inside a savepoint fails both scopes', async () => {
    await start();
    const act = (inner) => insert(inner, 'tea').then(() => insert(inner, 'tea').catch(ignore));
    const running = inOuter((outer) => rejection('commit-failed', withScope(outer, act)));
    await rejection('commit-failed', running);
    expect(await items()).toEqual([]);
  });

  test('savepoints beside each other fail alone', async () => {
    await start();
    const act = (item) => (inner) => insert(inner, item).then(() => execute(inner, `select 1 / ${item % 2}`));
    await inOuter((outer) => Promise.allSettled([1, 2, 3, 4, 5].map((item) => withScope(outer, act(item)))));
    expect(await items()).toEqual(['1', '3', '5', 'outer']);
  });

  test('a failure under Promise.all rolls back the savepoints that are open or waiting', async () => {
    await start();
    const acts = [insertAndFail, insert, insert];
    const running = inOuter((outer) =>
      Promise.all(acts.map((act, item) => withScope(outer, (inner) => act(inner, item)))),
    );
    await expect(running).rejects.toBe(boom);
    expect(await items()).toEqual([]);
  });

  test("a statement after the end never reaches the connection, which is another scope's by then", async () => {
    await start();
    const stale = await withScope(container, (scope) => scope.getAsync(Tx));
    await inOuter(async () => {
      const late = async () => library.execute(stale, "insert into orders values ('late')");
      await rejection('transaction-ended', late());
      expect(await backends()).toMatchObject([{ query: expect.stringContaining('outer') }]);
    });
    expect(await items()).toEqual(['outer']);
  });

  test('a signal rejects the call during a statement, and the rollback follows that', async () => {
    await start();
    const controller = new AbortController();
    await admin.query('select pg_advisory_lock(1)');
    const act = async (scope) => {
      await insert(scope, 'gin');
      await execute(scope, 'select pg_advisory_xact_lock(1)');
      await insert(scope, 'late');
    };
    const running = withScope(container, act, { signal: controller.signal });
    await expect.poll(backends, { timeout: 10_000 }).toMatchObject([{ query: expect.stringContaining('advisory') }]);
    controller.abort();
    await rejection('aborted', running);
    expect(connected.taken()).toBe(1);
    await admin.query('select pg_advisory_unlock(1)');
    await expect.poll(connected.taken, { timeout: 10_000 }).toBe(0);
    expect(await items()).toEqual([]);
  });

  test('a scope that ends while it waits for the only connection gives that back', async () => {
    await start();
    const controller = new AbortController();
    await inOuter(async () => {
      const waiting = withScope(container, (scope) => insert(scope, 'gin'), { signal: controller.signal });
      await expect.poll(connected.taken).toBe(2);
      controller.abort();
      await rejection('aborted', waiting);
    });
    await expect.poll(connected.taken, { timeout: 10_000 }).toBe(0);
    expect(await items()).toEqual(['outer']);
  });

  test('a detached scope commits alone on a second connection', async () => {
    await start({ max: 2 });
    const audit = (outer) => outer.get(inNewScope(Tx))((_tx, scope) => insert(scope, 'audit'), { detached: true });
    await expect(inOuter((outer) => audit(outer).then(() => Promise.reject(boom)))).rejects.toBe(boom);
    expect(await items()).toEqual(['audit']);
  });

  test('the connection timeout ends the wait of a detached scope that cannot get one', async () => {
    await start({ timeout: 1000 });
    const running = inOuter((outer) => outer.get(inNewScope(Tx))(ignore, { detached: true }));
    await expect(running).rejects.toThrow(/timeout/i);
    expect(await items()).toEqual([]);
  });

  test('a backend that is killed fails the commit', async () => {
    await start();
    await rejection('commit-failed', inOuter(killBackends));
    dropFailedRollbacks();
    expect(await items()).toEqual([]);
  });

  test('a backend that is killed under a savepoint fails the work', async () => {
    await start();
    const act = (inner) =>
      insert(inner, 'a')
        .then(killBackends)
        .then(() => insert(inner, 'b'));
    await expect(inOuter((outer) => withScope(outer, act))).rejects.toThrow(LOST);
    dropFailedRollbacks();
    expect(await items()).toEqual([]);
  });

  test('a connection that dies as its transaction begins is not lost to the pool', async () => {
    await start();
    await withScope(container, (scope) => insert(scope, 'tea'));
    const { query } = Client.prototype;
    const dying = vi.spyOn(Client.prototype, 'query').mockImplementationOnce(function (...args) {
      this.connection.stream.destroy();
      return query.apply(this, args);
    });
    await expect(inOuter(ignore).finally(() => dying.mockRestore())).rejects.toThrow();
    expect(await items()).toEqual(['tea']);
  });

  test('many scopes share a small pool', async () => {
    await start({ max: 3 });
    const numbers = Array.from({ length: 30 }, (_, index) => index + 10);
    const act = (item) => (scope) => (item % 3 === 0 ? insertAndFail(scope, item) : insert(scope, item));
    await Promise.allSettled(numbers.map((item) => withScope(container, act(item))));
    expect(await items()).toEqual(numbers.filter((item) => item % 3 !== 0).map(String));
  });
});
