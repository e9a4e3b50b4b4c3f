import assert from 'node:assert/strict';
import type { Database } from '../domain/database.ts';
import type { Log } from '../domain/log.ts';
import type { Mailer } from '../domain/mailer.ts';
import type { Receipt } from '../features/place-order.ts';

/** Well past the point at which a graph becomes generated code. */
const REQUESTS = 300;
const CUSTOMERS = ['acme', 'globex', 'retail'];

/** Plays the customers over HTTP, and looks into the database and the mail to see what came of it. */
export class Traffic {
  constructor(
    private readonly url: string,
    private readonly database: Database,
    private readonly mailer: Mailer,
    private readonly log: Log,
  ) {}

  async commitAndRollBack(): Promise<void> {
    await this.showBooks();
    await this.show('an order is committed', this.order('acme-1', 2));
    await this.showBooks();
    await this.show('an order is written, refused by a plug-in, and rolled back', this.order('acme-1', 6));
    await this.showBooks();
  }

  /** Sends what the other decorators exist for. */
  async tryThePipeline(): Promise<void> {
    await this.show('a guest orders', this.order(undefined, 0));
    await this.show('a customer orders nothing', this.order('retail-1', 0));
    await this.show('the products', fetch(`${this.url}/products`));
    await this.show('the products again, from the cache', fetch(`${this.url}/products`));
  }

  async orderConcurrently(): Promise<void> {
    const users = Array.from({ length: REQUESTS }, (_, index) => `${CUSTOMERS[index % CUSTOMERS.length]}-${index}`);
    const receipts = await Promise.all(users.map((user) => this.orderAndCheck(user)));
    this.log(`${REQUESTS} orders at once, and each saw only its own user and plug-in`);
    for (const { placedBy, reactions } of receipts.slice(0, CUSTOMERS.length)) {
      this.log(`${placedBy}: ${reactions.join(', ')}`);
    }
    await this.showBooks();
  }

  private async orderAndCheck(user: string): Promise<Receipt> {
    const response = await this.order(user, 1);
    const receipt = (await response.json()) as Receipt;
    const reactions = [`confirmed to ${user}`];
    if (user.startsWith('acme')) reactions.push('acme reserved 1 tea');
    if (user.startsWith('globex')) reactions.push(`globex invoiced ${user}`);
    assert.deepEqual(receipt, { placedBy: user, reactions });
    assert.ok(this.mailer.sent.includes(`to ${user}: 1 tea on the way`));
    return receipt;
  }

  private order(user: string | undefined, quantity: number): Promise<Response> {
    return fetch(`${this.url}/orders`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...(user && { 'x-user': user }) },
      body: JSON.stringify({ item: 'tea', quantity }),
    });
  }

  private async show(what: string, request: Promise<Response>): Promise<void> {
    const response = await request;
    this.log(`${what}: ${response.status} ${await response.text()}`);
  }

  private async showBooks(): Promise<void> {
    const tea = await this.database.sql<{ stock: number }>`select stock from products where item = 'tea'`;
    const orders = await this.database.sql<{ count: number }>`select count(*) from orders`;
    const mails = this.mailer.sent.length;
    this.log(`  tea in stock: ${tea.rows[0]!.stock}, orders: ${orders.rows[0]!.count}, mails: ${mails}`);
  }
}
