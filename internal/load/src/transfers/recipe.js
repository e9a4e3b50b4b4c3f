// The recipe for pg from docs/reference/databases.md, without savepoints. The apps written by hand take the same steps.
import { Pool } from 'pg';

export function createPool(config) {
  const pool = new Pool({ connectionTimeoutMillis: 5000, ...config });
  pool.on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));
  return pool;
}

async function queryOrClose(client, statement) {
  try {
    return await client.query(statement);
  } catch (error) {
    client.release(true);
    throw error;
  }
}

export async function begin(pool) {
  const client = await pool.connect();
  await queryOrClose(client, 'begin');
  return client;
}

export async function commit(client) {
  const { command } = await queryOrClose(client, 'commit');
  client.release();
  if (command !== 'COMMIT') throw new Error('A statement had failed, so PostgreSQL rolled back.');
}

export async function rollback(client) {
  await queryOrClose(client, 'rollback');
  client.release();
}
