// Holds the README's table of other containers against the versions that the benchmark installs.
import 'reflect-metadata';
import { Container, token } from '@mortise/core';
import { faultsOf, needs } from '@mortise/test-helpers';
import { checkFile } from '@mortise/test-helpers/compiler';
import { asClass, createContainer, InjectionMode } from 'awilix';
import { build } from 'esbuild';
import { Container as Inversify, decorate, inject } from 'inversify';
import { container as tsyringe, injectable, inject as injectToken } from 'tsyringe';
import { expect, test } from 'vitest';
import { root, textOf } from '../docs/samples.ts';

class Clock {}
const newAudit = () =>
  class Audit {
    constructor(readonly clock) {}
  };

test('the table names the installed major versions', () => {
  const { dependencies } = JSON.parse(textOf('internal/bench/package.json'));
  const names = {
    InferDI: '@inferdi/inferdi',
    'typed-inject': 'typed-inject',
    inversify: 'inversify',
    tsyringe: 'tsyringe',
    awilix: 'awilix',
  };
  for (const [name, dependency] of Object.entries(names)) {
    expect(textOf('README.md')).toContain(`| ${name} ${dependencies[dependency].match(/\d+/)[0]} `);
  }
});

test('Mortise shows all missing services at start-up', () => {
  const container = new Container().register(Clock, needs(token('Zone'))).register(Map, needs(token('Size')));
  expect(faultsOf(container)).toHaveLength(2);
});

test('InferDI and typed-inject show a missing service when compiling', () => {
  expect(checkFile(new URL('missing.ts', import.meta.url))).toEqual([]);
});

test('inversify reads decorators, and shows a missing service when it is resolved', () => {
  const Audit = newAudit();
  decorate(inject(Clock), Audit, 0);
  const [without, complete] = [new Inversify(), new Inversify()];
  without.bind(Audit).toSelf();
  expect(() => without.get(Audit)).toThrow('Clock');
  for (const type of [Audit, Clock]) complete.bind(type).toSelf();
  expect(complete.get(Audit).clock).toBeInstanceOf(Clock);
});

test('tsyringe builds unregistered classes from emitted types, and shows a missing token when it is resolved', () => {
  const [ByType, ByToken] = [newAudit(), newAudit()];
  injectToken('clock')(ByToken, undefined, 0);
  for (const type of [ByType, ByToken]) {
    Reflect.defineMetadata('design:paramtypes', [Clock], type);
    injectable()(type);
  }
  expect(tsyringe.resolve(ByType).clock).toBeInstanceOf(Clock);
  const container = tsyringe.createChildContainer().register(ByToken, { useClass: ByToken });
  expect(() => container.resolve(ByToken)).toThrow('clock');
});

class ByField {
  constructor({ clock }) {
    this.clock = clock;
  }
}

test.each([
  [InjectionMode.CLASSIC, newAudit()],
  [InjectionMode.PROXY, ByField],
])('awilix goes by names in the mode %s, and shows a missing service when it is resolved', (injectionMode, Audit) => {
  const container = createContainer({ injectionMode, strict: true }).register({ audit: asClass(Audit) });
  expect(() => container.resolve('audit')).toThrow('clock');
  expect(container.register({ clock: asClass(Clock) }).resolve('audit').clock).toBeInstanceOf(Clock);
});

async function bundledBytes(contents) {
  const options = { bundle: true, minify: true, write: false, format: 'esm', conditions: ['production'] };
  return (await build({ ...options, stdin: { contents, resolveDir: root } })).outputFiles[0].contents.length;
}

test.each(["{ Container } from '@inferdi/inferdi'", "{ createInjector } from 'typed-inject'"])(
  '%s bundles to less than a fifth of the core',
  async (exported) => {
    const core = await bundledBytes("export { Container } from '@mortise/core'");
    expect(await bundledBytes(`export ${exported}`)).toBeLessThan(core / 5);
  },
);
