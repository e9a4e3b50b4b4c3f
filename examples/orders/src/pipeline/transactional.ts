import type { InNewScope } from '@mortise/lifestyles';
import type { Command, Handler } from '../messaging/messages.ts';

/** Runs each command in a scope of its own. That commits if the handler returns, and rolls back if it throws. */
export class Transactional<C extends Command> implements Handler<C> {
  constructor(private readonly inScope: InNewScope<Handler<C>>) {}

  handle(command: C): Promise<C['result']> {
    return this.inScope((handler) => handler.handle(command));
  }
}
