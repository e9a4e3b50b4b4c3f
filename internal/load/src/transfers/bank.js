// The application that every framework serves: a transfer between two accounts, which can fail in three ways.
import { token } from '@mortise/core';
import { begin, commit, rollback } from './recipe.js';

export const Tx = token('Tx');

export const TABLES = `
  create table accounts (id int primary key, balance int not null);
  insert into accounts values (1, 0), (2, 0);
  create table ledger (transfer int, line int, account int, amount int, unique (transfer, line) deferrable initially deferred);`;

const BOOK = `
  with entry as (insert into ledger values ($1, $2, $3, $4))
  update accounts set balance = balance + $4 where id = $3`;

export class Bank {
  static inject = [Tx];
  constructor(tx) {
    this.tx = tx;
  }

  /** Resolves to the answer. Every transfer locks the accounts in the same order, so none deadlocks. */
  async transfer(id, kind) {
    const amount = 1 + (id % 97);
    await this.tx.query(BOOK, [id, 1, 1, -amount]);
    if (kind === 'throw') throw Object.assign(new Error('Thrown between the writes.'), { code: 'thrown' });
    // PostgreSQL objects to a second line 1 only at the commit.
    await this.tx.query(BOOK, [id, kind === 'fail-commit' ? 1 : 2, 2, amount]);
    return { status: kind === 'refuse' ? 409 : 200, body: `<${id}>` };
  }
}

/** The same transaction without a container. */
export const bankByHand = (pool) => ({
  async transfer(id, kind) {
    const client = await begin(pool);
    let answer;
    try {
      answer = await new Bank(client).transfer(id, kind);
    } catch (error) {
      await rollback(client);
      throw error;
    }
    await (answer.status < 400 ? commit(client) : rollback(client));
    return answer;
  },
});

/** The answer of each framework's error handler. It tells the client which error got there. */
export const answerTo = (error) => ({ status: 500, body: `<${error.cause?.code ?? error.code}>` });
