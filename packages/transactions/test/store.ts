import { token, useValue } from '@mortise/core';
import type { Scope } from '@mortise/core';
import { useTransaction, type TransactionOptions } from '@mortise/transactions';
import { createContainer, tick } from '@mortise/test-helpers';

/** Like most libraries' transactions, it takes statements after its end. */
export class Session {
  readonly rows: string[] = [];
  readonly tables = { count: () => this.rows.length };
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  write(row: string): void {
    this.#store.log.push(`write ${row}`);
    this.rows.push(row);
  }

  /** Rolling back undoes all that was written since, whoever wrote it. */
  async savepoint<T>(callback: (session: Session) => Promise<T>): Promise<T> {
    const { length } = this.rows;
    await this.#store.send('savepoint');
    try {
      const result = await callback(this);
      await this.#store.send('release');
      return result;
    } catch (error) {
      this.rows.length = length;
      await this.#store.send('rollback to');
      throw error;
    }
  }
}

/** A database in memory, with both styles of transaction. */
export class Store {
  /** What has been committed. */
  readonly rows: string[] = [];
  readonly log: string[] = [];
  /** Lets a test delay or refuse a statement. */
  readonly on: Record<string, () => unknown> = {};

  async send(statement: string): Promise<void> {
    await (this.on[statement] ?? nextTurn)();
    this.log.push(statement);
  }

  async begin(): Promise<Session> {
    await this.send('begin');
    return new Session(this);
  }

  async commit(session: Session): Promise<void> {
    await this.send('commit');
    this.rows.push(...session.rows);
  }

  async transaction<T>(callback: (session: Session) => Promise<T>): Promise<T> {
    const session = await this.begin();
    const result = await callback(session).catch(async (error) => {
      await this.send('rollback');
      throw error;
    });
    await this.commit(session);
    return result;
  }
}

const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

export const Tx = token<Session>('Tx');

type Options = TransactionOptions<Session>;

export const forms = {
  callback: (options?: Options) => useTransaction([Store], (store, run) => store.transaction(run), options),
  steps(options?: Options) {
    const stores = new WeakMap<Session, Store>();
    return useTransaction([Store], {
      async begin(store) {
        const session = await store.begin();
        stores.set(session, store);
        return session;
      },
      commit: (session) => stores.get(session)!.commit(session),
      rollback: (session) => stores.get(session)!.send('rollback'),
      ...options,
    });
  },
};

export const savepoints: Options = { nested: (outer, run) => outer.savepoint(run) };

export function setUp(provider = forms.callback()) {
  const store = new Store();
  const reported: unknown[] = [];
  const container = createContainer({ onError: (error) => void reported.push(error) })
    .register(Store, useValue(store))
    .register(Tx, provider);
  return { store, reported, container };
}

export async function write(scope: Scope, row: string): Promise<void> {
  (await scope.getAsync(Tx)).write(row);
}

export const boom = new Error('boom');

export function explode(): never {
  throw boom;
}

export async function writeAndFail(scope: Scope, row: string): Promise<never> {
  await write(scope, row);
  throw boom;
}

/** Lets the store answer all that it has been sent. */
export const settle = () => tick(10);
