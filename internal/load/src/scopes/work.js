// The application that every framework serves, with the counters that tell whether its scopes held.
import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { token } from '@mortise/core';

export const counts = { made: 0, disposed: 0, twice: 0, crossed: 0, early: 0, waiting: 0 };
export const User = token('User');

export class Database {
  open = true;
  [Symbol.dispose]() {
    this.open = false;
  }
}

export class Work {
  static inject = [User, Database];
  open = true;
  constructor(user, database) {
    this.user = user;
    this.database = database;
    counts.made++;
  }
  [Symbol.dispose]() {
    counts[this.open ? 'disposed' : 'twice']++;
    if (!this.database.open) counts.early++;
    this.open = false;
  }
}

let openGate;
const gate = new Promise((resolve) => (openGate = resolve));
/** Lets the requests go on that are open at shutdown. */
export const finishWaiting = () => openGate();

/** The body for a request: text, or a stream. `currentWork` finds the work again, from the ambient scope. */
export async function respond(work, user, kind, currentWork) {
  await (kind === 'wait' ? (counts.waiting++, gate) : setImmediate());
  if (!work.open || work.user !== user || (currentWork && currentWork() !== work)) counts.crossed++;
  if (!work.database.open) counts.early++;
  return kind === 'stream' ? Readable.from(chunksOf(work), { objectMode: false }) : `<${work.user}>`;
}

async function* chunksOf(work) {
  yield 'first';
  await setImmediate();
  yield `<${work.user}>`;
}
