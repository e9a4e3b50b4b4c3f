import { createRequire } from 'node:module';
import { Container, token, useValue } from '@mortise/core';
import { ContainerProvider } from '@mortise/integrations/react';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';

test('a hook of the CommonJS build sees a provider of another copy', () => {
  const { useService } = createRequire(import.meta.url)('@mortise/integrations/react');
  const Name = token<string>('Name');
  const container = new Container().register(Name, useValue('ada'));
  const Greeting = () => `hello ${useService(Name)}`;
  expect(renderToStaticMarkup(createElement(ContainerProvider, { container }, createElement(Greeting)))).toBe(
    'hello ada',
  );
});
