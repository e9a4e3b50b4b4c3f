import { Refusal } from '../domain/refusal.ts';
import type { Handler, Message, Validator } from '../messaging/messages.ts';

/** Wraps every handler. */
export class Validating<M extends Message> implements Handler<M> {
  constructor(
    private readonly inner: Handler<M>,
    private readonly validators: Iterable<Validator<M>>,
  ) {}

  async handle(message: M): Promise<M['result']> {
    const complaints = [...this.validators].flatMap((validator) => validator.validate(message));
    if (complaints.length > 0) throw new Refusal(400, complaints.join('; '));
    return this.inner.handle(message);
  }
}
