import { checkSnippets } from '@mortise/test-helpers/compiler';
import { expect, test } from 'vitest';

const using = (statement) => `
  import { argument, factoryOf, settings, withArguments } from '@mortise/arguments';
  class Clock { now() { return 1; } }
  class Mailer { static inject = [argument('host'), Clock] as const; constructor(host: string, clock: Clock) {} }
  ${statement}`;

test('wrong arguments, services and setting keys do not compile', () => {
  const messages = checkSnippets({
    right: using("withArguments(Mailer, { host: settings<{ host: string }>('S').at('host') });"),
    misspelt: using("withArguments(Mailer, { host: 'a', hots: 'a' });"),
    mistyped: using('withArguments(Mailer, { host: 1 });'),
    wrongService: using("factoryOf(Mailer, [argument('host'), Date]);"),
    unknownKey: using("settings<{ host: string }>('S').at('port');"),
  });
  expect(Object.keys(messages).filter((name) => messages[name].length === 0)).toEqual(['right']);
});
