import { Container, constraint, family, lazy, MortiseError, optional, sharedToken, singleton } from '@mortise/core';
import { token, transient, useAsyncFactory, useByConsumer, useClass, useExisting, useFactory } from '@mortise/core';
import { useValue, value, VerificationError } from '@mortise/core';
import * as extend from '@mortise/core/extend';
import { createContainer, failure, rejection } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';
import { ConsoleLogger, Logger } from './services.ts';

const { aFunction, createRegistration, defineDependency, defineLifestyle, defineProvider, hostOf } = extend;
const Box = family('Box');
const work = () => {};
const container = () => createContainer().register(Logger, ConsoleLogger);
const scope = () => container().createScope();
const host = () => hostOf(container());
const registration = () => createRegistration('add', Logger, ConsoleLogger);
const problem = { code: 'odd', summary: 'It is odd.' };

/** Each row is how the message begins, and a call with that one argument wrong. */
function refusals(rows) {
  test.each(rows)('%s', async (beginning, call) => {
    const { message } = await rejection('invalid-registration', (async () => call())());
    expect(message).toContain(`${beginning} must be `);
    expect(message).toMatch(/must be \S.*, but got \S.*\n[^]*Fix: \w/);
  });
}

describe('keys and providers name the function and the wrong argument', () => {
  refusals([
    ['token: the name', () => token(' ')],
    ['sharedToken: the id', () => sharedToken(7)],
    ['family: the name', () => family('')],
    ['family: the option "variance"', () => family('Box', { variance: 'both' })],
    ['Box.of: each argument', () => Box.of(Logger, 'text')],
    ['constraint: the name', () => constraint('', work)],
    ['constraint: the test', () => constraint('even', true)],
    ['useClass: the type', () => useClass(() => ({}), [])],
    ['ConsoleLogger: the dependency list', () => useClass(ConsoleLogger, Logger)],
    ['useFactory: the factory (after the dependency list)', () => useFactory(work)],
    ['useAsyncFactory: the dependency list', () => useAsyncFactory(Logger, work)],
    ['useExisting: the key', () => useExisting(lazy(Logger))],
    ['useByConsumer: the function', () => useByConsumer(useValue(1))],
    ['lazy: the argument', () => lazy('Logger')],
    ['optional: the argument', () => optional(value(1))],
    ['optional: the argument', () => optional('Logger')],
  ]);
});

describe('containers and scopes name the method and the wrong argument', () => {
  const register = (options) => createContainer().register(ConsoleLogger, options);
  refusals([
    ['new Container: the options', () => new Container([])],
    ['new Container: the option "defaultLifestyle"', () => new Container({ defaultLifestyle: 'singleton' })],
    ['new Container: the option "compile"', () => new Container({ compile: 'lazy' })],
    ['new Container: the option "autoVerify"', () => new Container({ autoVerify: 0 })],
    ['use: the extension', () => container().use(work)],
    ["use: the extension's name", () => container().use({})],
    ['use: the option "wrap"', () => container().use({ name: 'layers', wrap: true })],
    ['register: the service', () => container().register('Logger', ConsoleLogger)],
    ['register(ConsoleLogger): the option "lifestyle"', () => register({ lifestyle: 'singleton' })],
    ['register(ConsoleLogger): the option "dispose"', () => register({ dispose: 'close' })],
    ['register(ConsoleLogger): the option "suppress"', () => register({ suppress: { cycle: 'why', other: '' } })],
    ['register(ConsoleLogger): the option "suppress"', () => register({ suppress: ['cycle'] })],
    ["register(Box): a family's source", () => container().register(Box, ConsoleLogger)],
    ["register(Box): a family's source", () => container().register(Box, useValue(1))],
    ['register(Box): the option "where"', () => container().register(Box, work, { where: [Logger, 'text'] })],
    ['register(Box): the option "where"', () => container().register(Box, work, { where: Logger })],
    ['initialize: the key', () => container().initialize(Box, work)],
    ['initialize: the action', () => container().initialize(Logger)],
    ['initialize: the option "when"', () => container().initialize(Logger, work, { when: true })],
    ['has: the key', () => container().has(lazy(Logger))],
    ['get: the dependency', () => container().get('Logger')],
    ['getAsync: the dependency', () => container().getAsync(undefined)],
    ['start: the option "signal"', () => container().start({ signal: { aborted: false } })],
    ['start: the option "signal"', () => container().start({ signal: new EventTarget() })],
    ['dispose: the option "drain"', () => container().dispose({ drain: 'yes' })],
    ['createScope: the option "level"', () => container().createScope({ level: singleton })],
    ['get: the dependency', () => scope().get(null)],
    ['set: the key', () => scope().set('User', 1)],
    ['has: the key', () => scope().has('User')],
    ['onEnd: the callback', () => scope().onEnd()],
    ['own: the instance', () => scope().own({ dispose() {} })],
    ['dispose: the option "signal"', () => scope().dispose({ signal: 100 })],
  ]);
});

describe('the functions for extensions name themselves and the wrong argument', () => {
  const finish = (step, verb = 'limited') => extend.finishing(verb, ConsoleLogger, step);
  refusals([
    ['defineToken: the name', () => extend.defineToken('', 'Call add.')],
    ['defineToken: the remedy', () => extend.defineToken('Clock')],
    ['nameOf: the argument', () => extend.nameOf('Clock')],
    ['unmetConstraint: the arguments', () => extend.unmetConstraint([], Logger)],
    ['unmetConstraint: the constraints', () => extend.unmetConstraint(Logger, [])],
    ['defineProvider: the definition', () => defineProvider()],
    ['defineProvider: the kind', () => defineProvider({ create: work })],
    ['defineProvider: the option "owned"', () => defineProvider({ kind: 'json', create: work, owned: 0 })],
    ['defineDependency: the definition', () => defineDependency()],
    ['defineDependency: the name', () => defineDependency({ plan: work })],
    ['defineDependency: the option "parts"', () => defineDependency({ name: 'once', plan: work, parts: [Logger, 1] })],
    ['defineLifestyle: the definition', () => defineLifestyle()],
    ['defineLifestyle: name', () => defineLifestyle({ keep: 'scope' })],
    ['defineLifestyle: keep', () => defineLifestyle({ name: 'odd' })],
    ['defineLifestyle: the option "keep"', () => defineLifestyle({ name: 'odd', place: work, keep: 'never' })],
    ['defineLifestyle: choose', () => defineLifestyle({ name: 'odd', branches: [singleton] })],
    ['defineLifestyle: branches', () => defineLifestyle({ name: 'odd', choose: work })],
    ['defineLifestyle: the first branch', () => defineLifestyle({ name: 'odd', branches: [], choose: work })],
    ['sameLifestyle: the first argument', () => extend.sameLifestyle('singleton', singleton)],
    ['sameLifestyle: the second argument', () => extend.sameLifestyle(singleton, 'singleton')],
    ['mayKeep: the lifestyle', () => extend.mayKeep('singleton', 'scope')],
    ['mayKeep: the first place', () => extend.mayKeep(transient)],
    ['mayKeep: each place', () => extend.mayKeep(transient, 'scope', 'request')],
    ['dependencyOn: the verb', () => extend.dependencyOn('', work)],
    ['dependencyOn: the function', () => extend.dependencyOn('once')],
    ['dependencyOn: the rule', () => extend.dependencyOn('once', work, ['a key'])],
    ['withParts: the dependencies', () => extend.withParts(Logger)],
    ['finishing: the verb', () => finish({ run: work }, '')],
    ['limited: the last step', () => finish(work)],
    ['limited: the function', () => finish({})],
    ['describeSource: the verb', () => extend.describeSource('', ConsoleLogger)],
    ['checkDependencies: the owner', () => extend.checkDependencies(ConsoleLogger, [])],
    ['createRegistration: the verb', () => createRegistration('', Logger, ConsoleLogger)],
    ['add: the service', () => createRegistration('add', 'Logger', ConsoleLogger)],
    ['labelOf: the registration', () => extend.labelOf({ service: Logger }, Logger)],
    ['labelOf: the registration', () => extend.labelOf({ template: work }, Logger)],
    ['describeProvider: the service', () => extend.describeProvider(registration(), 'Logger')],
    ['captureSites: the function', () => extend.captureSites()],
    ['hostOf: the container', () => hostOf(scope())],
    ['hostOf: the verb', () => hostOf(container(), 1)],
    ['hostOfScope: the scope', () => extend.hostOfScope(container())],
    ['hostOfScope: the verb', () => extend.hostOfScope(scope(), 1)],
    ['statusOf: the scope', () => extend.statusOf(container())],
    ['failScope: the scope', () => extend.failScope({ onEnd() {} })],
    ['abortScope: the scope', () => extend.abortScope(null)],
    ['listOf: the description', () => extend.listOf('', aFunction)],
    ['listOf: the rule', () => extend.listOf('functions', [work, work])],
    ['oneOf: the first choice', () => extend.oneOf()],
    ['oneOf: the choices', () => extend.oneOf('a', 1)],
    ['invalid: the summary', () => extend.invalid(1, 'Mend it.')],
    ['invalid: the fix', () => extend.invalid('It is wrong.')],
    ['listNames: the names', () => extend.listNames(['a', Logger])],
    ['checkArgument: the rule', () => extend.checkArgument('add', 'the key', Logger)],
    ['checkArgument: the rule', () => extend.checkOptions('add', { size: 1 }, { size: undefined })],
    ['checkArgument: the rule', () => extend.checkOptions('add', { size: 1 }, { size: [] })],
    ['checkOptions: the rules', () => extend.checkOptions('add', {}, null)],
    ['checkOptions: the rules', () => extend.checkOptions('add', {})],
  ]);
});

describe('the host and what it hands out name the method and the wrong argument', () => {
  const graph = () => host().inspect().graph;
  const observe = (observations) => host().inspect().findingsWith(observations);
  const inContext = (use) => {
    const own = host();
    return use(own.context(), own.nodeOf(Logger));
  };
  refusals([
    ['configure: the verb', () => host().configure('', { name: 'layers' })],
    ['add: the extension', () => host().configure('add')],
    ['add: the change', () => host().configure('add', { name: 'layers' }, {})],
    ['withOrigin: the origin', () => host().withOrigin({}, work)],
    ['withOrigin: the action', () => host().withOrigin({ name: 'Bank' })],
    ['stateOf: the extension', () => host().stateOf('layers')],
    ['require: the dependency', () => host().require('Logger')],
    ['nodeOf: the dependency', () => host().nodeOf('Logger')],
    ['plan: the action', () => host().plan()],
    ['plan: what the action returns', () => host().plan((planner) => planner.plan(Logger))],
    ['inspect: each root', () => host().inspect(Logger, 'Audit')],
    ['runInScope: the action', () => host().runInScope(undefined)],
    ['drain: the option "signal"', () => host().drain({ signal: 100 })],
    ["attach: the attachment's dispose", () => host().attach()],
    ["attach: the attachment's disposeSync", () => host().attach({ dispose: work })],
    ['graph.dependentsOf: the node', () => graph().dependentsOf(Logger)],
    ['graph.trailTo: the node', () => graph().trailTo(Logger)],
    ['graph.pathTo: the node', () => graph().pathTo(Logger)],
    ['findingsWith: the observations', () => observe(problem)],
    ['findingsWith: each observation', () => observe([{ code: 'odd', severity: 'info' }])],
    ["findingsWith: an observation's severity", () => observe([problem])],
    ["findingsWith: an observation's node", () => observe([{ ...problem, severity: 'info', node: Logger }])],
    ['context.get: the node', () => inContext((context) => context.get(Logger))],
    ['context.get: the second argument', () => inContext((context, node) => context.get(node, []))],
    ['context.getAsync: the node', () => inContext((context) => context.getAsync(Logger))],
    ['context.peek: the node', () => inContext((context) => context.peek(Logger))],
  ]);

  test.each([
    ['context', (other) => host().context(other)],
    ['runInScope', (other) => host().runInScope(other, work)],
    ['in', (other) => container().get(lazy(Logger)).in(other)],
  ])('%s takes only a scope of its own container', (verb, call) => {
    const messageFor = (other) => failure('invalid-registration', () => call(other)).message;
    expect(messageFor(scope())).toMatch(new RegExp(`^${verb}: .*another container[^]*Fix: .*createScope`));
    expect(messageFor('scope')).toMatch(new RegExp(`^${verb}: .*a string`));
  });
});

describe('the planner names the method and the wrong argument', () => {
  const planning = (use) => () => host().plan((planner) => [use(planner, planner.plan(Logger))]);
  const helper = { kind: 'once', label: 'once', create: work };
  refusals(
    [
      ['planner.plan: the dependency', (planner) => planner.plan('Logger')],
      ['planner.has: the key', (planner) => planner.has(lazy(Logger))],
      ['planner.find: the key', (planner) => planner.find('Logger')],
      ['planner.from: the origin', (planner) => planner.from('Bank')],
      ['planner.sees: the node', (planner) => planner.sees(Logger)],
      ['planner.produce: the registration', (planner) => planner.produce(ConsoleLogger, Logger)],
      ['planner.produce: the addition', (planner) => planner.produce(registration(), Logger, {})],
      ['planner.component: the service', (planner) => planner.component(registration())],
      ['planner.component: the option "wraps"', (planner) => planner.component(registration(), Logger, { wraps: 1 })],
      ['planner.lifestyleOf: the service', (planner) => planner.lifestyleOf(registration())],
      ['planner.node: the definition', (planner) => planner.node({ kind: 'once', create: work })],
      ['planner.node: the option "deferred"', (planner) => planner.node({ ...helper, deferred: [Logger] })],
      ['planner.constant: the label', (planner) => planner.constant(1)],
      ['planner.wrap: the service', (planner, node) => planner.wrap(node)],
      ['planner.forward: the function', (planner, node) => planner.forward(Logger, node)],
      ['planner.redirect: the target', (planner, node) => planner.redirect(node, Logger)],
      ['planner.fault: the problem', (planner) => planner.fault('It is odd.')],
      ['planner.fault: the service', (planner) => planner.fault(problem, 'Logger')],
      ['planner.report: the severity', (planner, node) => planner.report(node, 'fatal', problem)],
      ['planner.record: the decision', (planner, node) => planner.record(node, { topic: 'layer' })],
      ['planner.stateOf: the extension', (planner) => planner.stateOf('layers')],
    ].map(([beginning, use]) => [beginning, planning(use)]),
  );
});

test.each([
  ['MortiseError', () => new MortiseError('odd')],
  ['MortiseError', () => new MortiseError(1, 'It is odd.')],
  ['MortiseError', () => new MortiseError('odd', 'It is odd.', 'Mend it.')],
  ['MortiseError', () => new MortiseError('odd', 'It is odd.', { hints: 'Look here.' })],
  ['MortiseError', () => new MortiseError('odd', 'It is odd.', { path: 'Audit' })],
  ['VerificationError', () => new VerificationError('It is odd.')],
  ['VerificationError', () => new VerificationError([{ code: 'odd', message: 'It is odd.' }, undefined])],
])('new %s names itself and says what it takes: %#', (name, call) => {
  expect(failure('invalid-registration', call).message).toMatch(new RegExp(`^new ${name}[^]*Fix: Pass an? \\w`));
});

describe('a wrong value is described, and not printed', () => {
  test.each([
    ['null', null],
    ['an array', ['secret']],
    ['a string', 'secret'],
    ['an object', { password: 'secret' }],
    ['the function work', work],
    ['a function', [() => {}][0]],
    ['a token', Logger],
    ['a provider', useValue(1)],
    ['a lifestyle', singleton],
  ])('%s', (description, wrong) => {
    expect(extend.describeValue(wrong)).toBe(description);
  });

  test.each([
    [/Hint: .*circular import/, () => container().get(undefined)],
    [/Hint: .*call it/, () => container().use(work)],
    [/Hint: .*Box\.of\(/, () => container().get(Box)],
    [/a string\.\n {2}Fix/, () => container().use('layers')],
    [/work\.\n {2}Fix/, () => token(work)],
    [/'in' or 'out'/, () => family('Box', { variance: 'both' })],
    [/true or false or 'eager'/, () => new Container({ compile: 1 })],
    [/"lifetime"[^]*Fix: .*lifestyle, dispose/, () => container().register(ConsoleLogger, { lifetime: singleton })],
  ])('with a likely cause or the choices, if there are any: %s', (message, call) => {
    expect(failure('invalid-registration', call).message).toMatch(message);
  });
});
