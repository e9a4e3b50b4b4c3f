import { family, type Generic } from '@mortise/core';

/** A command or query whose handler answers with an `R`. */
export abstract class Message<R = unknown> {
  declare readonly result: R;
}

export abstract class Command<R = unknown> extends Message<R> {}

export abstract class CacheableQuery<R = unknown> extends Message<R> {
  abstract readonly cacheKey: string;
}

export interface Handler<M extends Message> {
  handle(message: M): Promise<M['result']>;
}
interface HandlerOf extends Generic {
  readonly args: readonly [Message];
  readonly service: Handler<this['args'][0]>;
}
/** One handler for each message. */
export const Handler = family<HandlerOf, [Message]>('Handler');

export interface Validator<M> {
  /** What is wrong with the message. */
  validate(message: M): string[];
}
interface ValidatorOf extends Generic {
  readonly service: Validator<this['args'][0]>;
}
/** Any number of validators for each message, those of its base classes included. */
export const Validator = family<ValidatorOf>('Validator', { variance: 'in' });
