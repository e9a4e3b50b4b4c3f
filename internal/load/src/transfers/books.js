// A server's database, as seen from connections that are not the server's.
import { TABLES } from './bank.js';
import { createPool } from './recipe.js';

let opened = 0;

/** Makes empty tables in a schema of their own. Gives the address for a server, and a pool for reading. */
export async function openBooks(postgresUrl) {
  const schema = `books_${++opened}`;
  const url = new URL(postgresUrl);
  url.searchParams.set('options', `-c search_path=${schema}`);
  const reader = createPool({ connectionString: url.href });
  await reader.query(`create schema ${schema}; ${TABLES}`);
  return { url: url.href, reader };
}

export async function isBooked(reader, id) {
  const { rowCount } = await reader.query('select from ledger where transfer = $1', [id]);
  return rowCount === 2;
}

/** The transfers that have any row, those that are not whole, and the accounts that disagree with the ledger. */
export async function readBooks(reader) {
  const transfers = await reader.query(`
    select transfer, count(*) = 2 and sum(amount) = 0 as whole from ledger group by transfer`);
  const accounts = await reader.query(`
    select id from accounts
    where balance <> (select coalesce(sum(amount), 0) from ledger where account = id)
      or (select sum(balance) from accounts) <> 0`);
  return {
    booked: new Set(transfers.rows.map(({ transfer }) => transfer)),
    halfDone: transfers.rows.filter(({ whole }) => !whole).map(({ transfer }) => transfer),
    wrongBalances: accounts.rows.map(({ id }) => id),
  };
}

/** The sessions that are inside a transaction, and doing nothing. */
export async function idleTransactions(reader) {
  const { rows } = await reader.query("select pid from pg_stat_activity where state like 'idle in transaction%'");
  return rows.map(({ pid }) => pid);
}
