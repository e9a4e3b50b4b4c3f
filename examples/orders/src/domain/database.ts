import { setTimeout as delay } from 'node:timers/promises';
import type { Log } from './log.ts';

/** Stands in for a database driver: it connects and closes asynchronously, and knows nothing of Mortise. */
export class Database {
  readonly rows: unknown[] = [];

  constructor(private readonly log: Log) {}

  static async connect(log: Log): Promise<Database> {
    await delay(10);
    log('database connected');
    return new Database(log);
  }

  async ping(): Promise<void> {
    await delay(1);
  }

  async insert(rows: readonly unknown[]): Promise<void> {
    await delay(Math.random() * 5);
    this.rows.push(...rows);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await delay(10);
    this.log('database closed');
  }
}
