import { Database } from './database.ts';
import { Log } from './log.ts';

export interface Order {
  readonly item: string;
  readonly quantity: number;
  readonly placedBy: string;
}

/** One for the whole application. It is disposed before the database that it uses. */
export class OrderStore {
  static readonly inject = [Database, Log] as const;

  constructor(
    private readonly database: Database,
    private readonly log: Log,
  ) {}

  save(orders: readonly Order[]): Promise<void> {
    return this.database.insert(orders);
  }

  [Symbol.dispose](): void {
    this.log(`order store closed, holding ${this.database.rows.length} orders`);
  }
}
