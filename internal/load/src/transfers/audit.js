// Holds what the clients were told against what the database has.
import { idleTransactions, readBooks } from './books.js';
import { isBoundToFail } from './client.js';

/** Gives a line for each kind of fault, and the number of transfers that committed although their client had left. */
export async function audit({ client, reader, ask }) {
  const { errors } = await ask('counters');
  const { booked, halfDone, wrongBalances } = await readBooks(reader);
  const leftBooked = client.left.filter((id) => booked.has(id));
  const found = {
    'acknowledged, but missing': client.acknowledged.filter((id) => !booked.has(id)),
    'refused, but booked': client.refused.filter((id) => booked.has(id)),
    'bound to fail and left, but booked': leftBooked.filter(isBoundToFail),
    'half done': halfDone,
    'wrong balances': wrongBalances,
    'not seen straight after the answer': client.unseen,
    'wrong answers': client.wrongAnswers,
    'open transactions': await idleTransactions(reader),
    'reached onError': errors,
  };
  const faults = Object.entries(found)
    .filter(([, cases]) => cases.length > 0)
    .map(([fault, cases]) => `${fault}: ${cases.length}, such as ${cases[0]}`);
  return { faults, leftBooked: leftBooked.length };
}
