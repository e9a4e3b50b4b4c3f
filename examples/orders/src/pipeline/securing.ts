import { Refusal } from '../domain/refusal.ts';
import type { User } from '../domain/user.ts';
import { Command, type Handler, type Message } from '../messaging/messages.ts';

/** Wraps validation, so a guest learns nothing from its complaints. */
export class Securing<M extends Message> implements Handler<M> {
  constructor(
    private readonly inner: Handler<M>,
    private readonly user: User,
  ) {}

  async handle(message: M): Promise<M['result']> {
    if (message instanceof Command && !this.user.mayOrder) throw new Refusal(403, 'sign in first');
    return this.inner.handle(message);
  }
}
