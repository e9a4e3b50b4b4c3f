// A provider and a kind of dependency both lead from a consumer to a service, so the same rules hold for both.
import { MortiseError, singleton, token, useFactory } from '@mortise/core';
import type { ComponentOptions, Container, Key, Lifestyle, Provider, Scope } from '@mortise/core';
import { describeSource, hostOf, reachableFrom } from '@mortise/core/extend';
import type { Advice, Checks } from './cases.ts';
import { demand, failureOf, isCausedBy, isRefused } from './demands.ts';
import { endScope, Owner, scoped, type Rig, type Timing } from './rig.ts';
import { sequentialAmbient } from './sequential-ambient.ts';
import type { Specimen } from './specimen.ts';

/** The provider or the kind of dependency under test. */
export interface Subject {
  /** The provider of the consumer. */
  provide(key: Key<object>): Provider<unknown>;
  /** Gets the service out of the consumer. */
  read(consumer: unknown, scope: Scope): unknown;
  register(
    container: Container,
    key: Key<object>,
    provider: Provider<object>,
    options: ComponentOptions<object>,
  ): unknown;
}

/** The lifestyles of the two, and how the service is made. */
interface Wiring {
  readonly consumer: Lifestyle;
  readonly service: Lifestyle;
  readonly timing?: Timing;
}

export const registerPlainly: Subject['register'] = (container, key, provider, options) =>
  container.register(key, provider, options);

const Consumer = /* @__PURE__ */ token<unknown>('Consumer');
/** Asks for the consumer, since a provider may depend on who does. */
const Root = /* @__PURE__ */ token<{ readonly consumer: unknown }>('Root');
const Service = /* @__PURE__ */ token<object>('Service');

const USUAL: Wiring = { consumer: scoped, service: singleton };

export const consumerChecks: Checks<Subject> = {
  'it gives the registered service, and verification builds none': givesService,
  'verification knows what it resolves': declaresService,
  'it gives an asynchronous singleton, or is refused': (rig, subject) => awaitsService(rig, subject, singleton),
  'it gives an asynchronous scoped service, or is refused': (rig, subject) => awaitsService(rig, subject, scoped),
  'a failure reaches the caller, and is not kept': forgetsFailure,
  'each scope gets its own service, which ends with it': (rig, subject) =>
    separatesScopes(rig, subject, wire(rig, subject, { consumer: scoped, service: scoped })),
  'a singleton gives each scope its own service, or is refused': (rig, subject) =>
    separatesScopes(rig, subject, wire(rig, subject, { consumer: singleton, service: scoped })),
  'a singleton gives each ambient scope its own service, or is refused': (rig, subject) =>
    separatesScopes(rig, subject, withAmbientScopes(wire(rig, subject, { consumer: singleton, service: scoped }))),
  'a clone gets its own service': (rig, subject) => separatesContainers(rig, subject, 'clone'),
  'a child gets its own service': (rig, subject) => separatesContainers(rig, subject, 'child'),
};

export const consumerAdvice: Advice = {
  'no-scope': "Say followsScope: true in the helper's node, or have read name the scope, as with lazy's in(scope).",
};

function wire(rig: Rig, subject: Subject, { consumer, service, timing }: Wiring): Container {
  const container = rig.container();
  subject.register(container, Service, rig.provider([Owner], timing), rig.options(service) as ComponentOptions<object>);
  const provider = subject.provide(Service);
  const { kind, lifestyle } = describeSource('providerCases', provider);
  const choosesLifestyle = lifestyle !== undefined || kind === 'alias';
  container.register(Consumer, provider, choosesLifestyle ? {} : { lifestyle: consumer });
  return container.register(
    Root,
    useFactory([Consumer], (instance) => ({ consumer: instance })),
  );
}

/** A singleton is the likeliest consumer to keep too much, but the extension need not allow one. */
function wireLongestLived(rig: Rig, subject: Subject): Container {
  const container = wire(rig, subject, { consumer: singleton, service: singleton });
  return isRefused(container) ? wire(rig, subject, USUAL) : container;
}

function withAmbientScopes(container: Container): Container {
  return hostOf(container).hasAmbientScopes ? container : container.use(sequentialAmbient);
}

function inScope<R>(container: Container, scope: Scope, action: () => R): R {
  return hostOf(container).runInScope(scope, action);
}

/** The specimen that the consumer has in `scope`. It is known by its number, so a proxy or a copy will do. */
async function serviceIn(rig: Rig, subject: Subject, container: Container, scope: Scope): Promise<Specimen> {
  const closed = rig.specimens.filter(({ disposals }) => disposals > 0);
  const read = async (): Promise<unknown> => subject.read((await scope.getAsync(Root)).consumer, scope);
  const found = (await inScope(container, scope, read)) as Partial<Specimen> | undefined;
  const specimen = rig.specimens.find(({ serial }) => serial === found?.serial);
  demand(
    specimen !== undefined,
    'The option read did not give the registered service.',
    'Pass on the instance itself. A promise must be awaited, and context.getAsync gives { value }.',
  );
  demand(!closed.includes(specimen), 'A service was handed out after its disposal.', KEEP_NOTHING);
  return specimen;
}

const KEEP_NOTHING = 'Keep no service between calls. Its lifestyle decides when it is reused.';

function serviceInNewScope(rig: Rig, subject: Subject, container: Container): Promise<Specimen> {
  return serviceIn(rig, subject, container, rig.track(container.createScope()));
}

async function givesService(rig: Rig, subject: Subject): Promise<void> {
  const container = wire(rig, subject, USUAL);
  container.verify();
  demand(rig.specimens.length === 0, 'Verification built a service.', 'Resolve nothing while planning.');
  await serviceInNewScope(rig, subject, container);
}

async function declaresService(rig: Rig, subject: Subject): Promise<void> {
  const { graph } = hostOf(wire(rig, subject, USUAL)).inspect();
  const reached = new Set(graph.nodes.filter(({ service }) => service === Root));
  for (const node of reached) reachableFrom(node).forEach((next) => reached.add(next));
  demand(
    [...reached].some(({ service }) => service === Owner),
    'The graph has no way from the consumer to the service.',
    "List the service among a provider's dependencies, or among a helper's dependencies or deferred nodes.",
  );
}

async function awaitsService(rig: Rig, subject: Subject, service: Lifestyle): Promise<void> {
  const container = wire(rig, subject, { consumer: scoped, service, timing: 'asynchronous' });
  if (isRefused(container)) return;
  await container.start();
  const failure = await failureOf(() => serviceInNewScope(rig, subject, container));
  // What resolves synchronously, as `lazy` does, can only refuse at the call.
  const isRefusal = failure instanceof MortiseError && failure.code === 'async-dependency';
  if (failure !== undefined && !isRefusal) throw failure;
}

async function forgetsFailure(rig: Rig, subject: Subject): Promise<void> {
  const container = wireLongestLived(rig, subject);
  const outage = new Error('The service is down.');
  rig.outage = outage;
  const failure = await failureOf(() => serviceInNewScope(rig, subject, container));
  demand(
    isCausedBy(failure, outage),
    "The service's failure did not reach the caller.",
    'Let it pass, or give it as a cause.',
  );
  rig.outage = undefined;
  const repeated = await failureOf(() => serviceInNewScope(rig, subject, container));
  demand(repeated === undefined, 'A failure was kept, so the next resolve failed too.', 'Keep no rejected promise.');
}

async function separatesScopes(rig: Rig, subject: Subject, container: Container): Promise<void> {
  if (isRefused(container)) return;
  const [first, second] = [rig.track(container.createScope()), rig.track(container.createScope())];
  // Both consumers exist before either is used, as under concurrent requests.
  for (const scope of [first, second]) await inScope(container, scope, () => scope.getAsync(Root));
  const mine = await serviceIn(rig, subject, container, first);
  const theirs = await serviceIn(rig, subject, container, second);
  demand(mine !== theirs, "One scope was given another's scoped service.", KEEP_NOTHING);
  await endScope(first);
  demand(
    mine.disposals > 0,
    'A scoped service outlived its scope.',
    "Resolve it in the caller's scope, or end the scope that you open.",
  );
  await serviceIn(rig, subject, container, second);
}

async function separatesContainers(rig: Rig, subject: Subject, relation: 'clone' | 'child'): Promise<void> {
  const original = wireLongestLived(rig, subject);
  const first = await serviceInNewScope(rig, subject, original);
  const second = await serviceInNewScope(rig, subject, rig.derive(relation, original));
  const third = await serviceInNewScope(rig, subject, original);
  demand(
    [first, second, third].map(({ dependencies }) => dependencies[0]).join() === `original,${relation},original`,
    `A container and its ${relation} were given each other's service.`,
    'Keep no container, node or instance in the definition, which all containers share.',
  );
}
