import { argument, withArguments } from '@mortise/arguments';
import { token, useValue } from '@mortise/core';
import { createContainer } from '@mortise/test-helpers';

export const [Logger, Db, Reader, Writer] = ['Logger', 'Db', 'Reader', 'Writer'].map(token);
export class Connection {
  static inject = [argument('url'), Logger, argument('timeout')];
  constructor(
    readonly url,
    readonly logger,
    readonly timeout,
  ) {}
}
export const connection = (url, timeout = 5) => withArguments(Connection, { url, timeout });
export const withLogger = (source = useValue('log'), options?) => createContainer().register(Logger, source, options);
