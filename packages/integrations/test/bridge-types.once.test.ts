import { checkSnippets } from '@mortise/test-helpers/compiler';
import { expect, test } from 'vitest';

const bridging = (library, imported, other, version = '') => `
  import { Container, singleton, token } from '@mortise/core';
  import { bridge } from '@mortise/integrations/${library}';
  import { ${imported} } from '${library}${version}';
  const other = ${other};
  bridge(new Container(), other, { take: [{ key: 'user', lifestyle: singleton, from: token<typeof other>('Child') }] });`;

test('the real containers have the types that the bridges ask for', () => {
  const messages = checkSnippets({
    inversify: bridging('inversify', 'Container as Old', 'new Old()'),
    tsyringe: bridging('tsyringe', 'container', 'container'),
    awilix: bridging('awilix', 'createContainer', 'createContainer<{ user: string }>()'),
    inversify5: bridging('inversify', 'Container as Old', 'new Old()', '5'),
    inversify6: bridging('inversify', 'Container as Old', 'new Old()', '6'),
    inversify7: bridging('inversify', 'Container as Old', 'new Old()', '7'),
    oldestTsyringe: bridging('tsyringe', 'container', 'container', '-oldest'),
    awilix4: bridging('awilix', 'createContainer', 'createContainer()', '4'),
    wrong: bridging('awilix', 'createContainer', 'new Container()'),
  });
  expect(messages).toEqual({
    inversify: [],
    tsyringe: [],
    awilix: [],
    inversify5: [],
    inversify6: [],
    inversify7: [],
    oldestTsyringe: [],
    awilix4: [],
    wrong: [expect.stringContaining('AwilixContainer')],
  });
});
