import { setTimeout as delay } from 'node:timers/promises';
import { dial, readReply, write } from '../sockets.js';
import { isBooked } from './books.js';

/**
 * A failed commit is the rarest, since its connection is closed, and PostgreSQL would do little but start new ones.
 * Neither period shares a factor with ten, so the clients that leave send every kind.
 */
const kindOf = (id) => (id % 101 === 0 ? 'fail-commit' : (['throw', 'refuse'][id % 21] ?? 'succeed'));
const pathOf = (id) => (id % 4 < 2 ? '/plain' : '/injected');

/** 23505 is PostgreSQL's code for a duplicate key. */
const answerDue = (id) =>
  ({ succeed: `200 <${id}>`, throw: '500 <thrown>', refuse: `409 <${id}>`, 'fail-commit': '500 <23505>' })[kindOf(id)];

export const isBoundToFail = (id) => kindOf(id) !== 'succeed';

/** Sends transfers to one server, and keeps the number of each by what came of it. */
export class Client {
  sent = 0;
  acknowledged = [];
  refused = [];
  left = [];
  /** Acknowledged, but not found by a read straight afterwards. */
  unseen = [];
  wrongAnswers = [];
  /** How long the latest answer took, in milliseconds. */
  #latency = 0;

  constructor(port, reader) {
    this.port = port;
    this.reader = reader;
  }

  /** Sends transfers one after another on one connection, until `total` have been sent on all. */
  async converse(total) {
    let socket;
    while (this.sent < total) {
      const id = ++this.sent;
      socket ??= dial(this.port);
      const headers = `host: localhost\r\ncontent-length: 0\r\nx-id: ${id}\r\nx-kind: ${kindOf(id)}`;
      await write(socket, `POST ${pathOf(id)} HTTP/1.1\r\n${headers}\r\n\r\n`);
      if (id % 10 === 0) socket = await this.#leave(socket, id);
      else await this.#stay(socket, id);
    }
    socket?.end();
  }

  async #stay(socket, id) {
    const begin = performance.now();
    const reply = await readReply(socket);
    this.#latency = performance.now() - begin;
    await this.#note(id, reply);
  }

  /** Leaves at one of eleven moments, from at once to when the answer is due. An answer that comes first counts. */
  async #leave(socket, id) {
    const reading = readReply(socket);
    const patience = (this.#latency * (id % 11)) / 10;
    const reply = patience > 0 && (await Promise.race([reading, delay(patience)]));
    socket.destroy();
    if (reply) await this.#note(id, reply);
    else this.left.push(id);
  }

  async #note(id, reply) {
    const status = reply.split(' ', 2)[1];
    const answer = `${status} ${reply.match(/<.*>/)}`;
    if (answer !== answerDue(id)) this.wrongAnswers.push(`${answer} in place of ${answerDue(id)}`);
    if (status !== '200') return void this.refused.push(id);
    this.acknowledged.push(id);
    if (!(await isBooked(this.reader, id))) this.unseen.push(id);
  }
}
