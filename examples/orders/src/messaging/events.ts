import { family, type Generic } from '@mortise/core';

export interface Listener<E> {
  /** Answers with what it did. */
  on(event: E): string;
}
interface ListenerOf extends Generic {
  readonly service: Listener<this['args'][0]>;
}
/** The listeners of an event: everybody's, then those of the signed-in customer's plug-in. */
export const Listener = family<ListenerOf>('Listener', { variance: 'in' });

/** Written like a third party's mediator: it only iterates, and knows nothing of plug-ins. */
export async function publish<E>(event: E, listeners: AsyncIterable<Listener<E>>): Promise<string[]> {
  const reactions: string[] = [];
  for await (const listener of listeners) reactions.push(listener.on(event));
  return reactions;
}
