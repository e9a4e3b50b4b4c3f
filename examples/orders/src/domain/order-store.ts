import { Tx } from './database.ts';
import { Refusal } from './refusal.ts';

export interface Order {
  readonly item: string;
  readonly quantity: number;
  readonly placedBy: string;
}

/** It only writes. Whether that is committed depends on how the whole command ends. */
export class OrderStore {
  static readonly inject = [Tx] as const;

  constructor(private readonly tx: Tx) {}

  async add({ item, quantity, placedBy }: Order): Promise<void> {
    const taken = await this.tx.sql`
      update products set stock = stock - ${quantity} where item = ${item} and stock >= ${quantity}`;
    if (taken.affectedRows === 0) throw new Refusal(400, `there is not enough ${item} in stock`);
    await this.tx.sql`insert into orders (item, quantity, placed_by) values (${item}, ${quantity}, ${placedBy})`;
  }
}
