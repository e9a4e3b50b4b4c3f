import { token, useValue, value } from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { createContainer } from '@mortise/test-helpers';
import { expect, test } from 'vitest';

const Greeting = token<{ text: string }>('Greeting');
class Ending {
  readonly text: string;
  constructor(inner: { text: string }, end: string) {
    this.text = inner.text + end;
  }
}

test('decorate takes a class, its list and options', () => {
  const container = createContainer().register(Greeting, useValue({ text: 'Hello' }));
  decorate(container, Greeting, Ending, [Greeting, value('!')]);
  decorate(container, Greeting, Ending, [Greeting, value('?')], { when: () => false });
  expect(container.get(Greeting).text).toBe('Hello!');
});
