import type { Container, Lazy } from '@mortise/core';
import { currentScope, withScope } from '@mortise/lifestyles';
import type { Command, Handler } from '../messaging/messages.ts';

/** Wraps the handlers of commands. It builds each in a scope inside the request's, with a unit of work of its own. */
export class Transactional<C extends Command> implements Handler<C> {
  constructor(
    private readonly inner: Lazy<Handler<C>>,
    private readonly container: Container,
  ) {}

  handle(command: C): Promise<C['result']> {
    const request = currentScope(this.container) ?? this.container;
    return withScope(request, (transaction) => this.inner.in(transaction).handle(command));
  }
}
