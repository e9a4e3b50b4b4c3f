import { PGlite, type Transaction } from '@electric-sql/pglite';
import { token } from '@mortise/core';
import type { Log } from './log.ts';

/**
 * PostgreSQL, embedded and in memory. It has one connection, so a query here waits for any open transaction.
 * A command therefore uses `Tx` alone, or it would wait for itself.
 */
export type Database = PGlite;
export const Database = token<Database>('Database');

/** The transaction of the running command. */
export type Tx = Transaction;
export const Tx = token<Tx>('Tx');

const SCHEMA = `
  create table products (item text primary key, stock integer not null);
  create table orders (id serial primary key, item text references products, quantity integer, placed_by text);
  insert into products values ('tea', 500), ('coffee', 200), ('cocoa', 10);
`;

export async function openDatabase(log: Log): Promise<Database> {
  const database = new PGlite();
  await database.exec(SCHEMA);
  log('database opened');
  return database;
}
