import { checkSnippets } from '@mortise/test-helpers/compiler';
import { expect, test } from 'vitest';

const bridging = (library, imported, other) => `
  import { Container, singleton, token } from '@mortise/core';
  import { bridge } from '@mortise/integrations/${library}';
  import { ${imported} } from '${library}';
  const other = ${other};
  bridge(new Container(), other, { take: [{ key: 'user', lifestyle: singleton, from: token<typeof other>('Child') }] });`;

test('the real containers have the types that the bridges ask for', () => {
  const messages = checkSnippets({
    inversify: bridging('inversify', 'Container as Old', 'new Old()'),
    tsyringe: bridging('tsyringe', 'container', 'container'),
    awilix: bridging('awilix', 'createContainer', 'createContainer<{ user: string }>()'),
    wrong: bridging('awilix', 'createContainer', 'new Container()'),
  });
  expect(messages).toEqual({
    inversify: [],
    tsyringe: [],
    awilix: [],
    wrong: [expect.stringContaining('hasRegistration')],
  });
});
