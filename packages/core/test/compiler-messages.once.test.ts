import { checkSnippets } from '@mortise/test-helpers/compiler';
import { expect, test } from 'vitest';

const wiring = (inject, parameters) => `
  import { Container, token } from '@mortise/core';
  const Name = token<string>('Name');
  const Age = token<number>('Age');
  class Person { ${inject}; constructor(${parameters}) {} }
  new Container().register(Person);`;

test('the compiler says what is wrong with a class', () => {
  const both = 'name: string, age: number';
  const messages = checkSnippets({
    right: wiring('static inject = [Name, Age] as const', both),
    empty: wiring('static inject = []', ''),
    widened: wiring('static inject = [Name, Age]', both),
    mistyped: wiring('static inject = [Name, Name] as const', both),
    short: wiring('static inject = [Name] as const', both),
    undeclared: wiring('', both),
  });
  expect(messages).toEqual({
    right: [],
    empty: [],
    widened: [expect.stringContaining('as const')],
    mistyped: [expect.stringContaining('wrong type for parameter 2')],
    short: [expect.stringContaining('nothing for parameter 2')],
    undeclared: [expect.stringContaining('add static inject or pass a dependency list')],
  });
});
