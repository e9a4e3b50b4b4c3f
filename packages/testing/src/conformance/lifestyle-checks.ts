import { lazy, singleton, token, transient } from '@mortise/core';
import type { Container, Key, Lazy, Lifestyle, Scope } from '@mortise/core';
import { mayKeep, messageOf } from '@mortise/core/extend';
import type { Advice, Checks } from './cases.ts';
import { demand, failureOf, isCausedBy, isRefused } from './demands.ts';
import { endScope, Owner, pause, scoped, type Rig, type Timing } from './rig.ts';
import type { Specimen } from './specimen.ts';

interface Subject {
  readonly lifestyle: Lifestyle;
  advance(): unknown;
  /** Whether `advance` was given. */
  readonly movesOn: boolean;
  openScope(container: Container): Scope;
}

const Service = /* @__PURE__ */ token<Specimen>('Service');
const Other = /* @__PURE__ */ token<Specimen>('Other');
const Held = /* @__PURE__ */ token<Specimen>('Held');

export const lifestyleChecks: Checks<Subject> = {
  'each service gets its own instance, and verification builds none': separatesServices,
  'an instance is reused for as long as `keep` says': (rig, subject) => keepsItsWord(rig, subject, 'synchronous'),
  'an asynchronous instance is reused for as long as `keep` says': (rig, subject) =>
    keepsItsWord(rig, subject, 'asynchronous'),
  'a failure reaches the caller, and is not kept': (rig, subject) => forgetsFailure(rig, subject, 'synchronous'),
  'an asynchronous failure reaches the caller, and is not kept': (rig, subject) =>
    forgetsFailure(rig, subject, 'asynchronous'),
  'an instance stays open while a scope uses it': (rig, subject) => staysOpen(rig, subject, 'synchronous'),
  'an asynchronous instance stays open while a scope uses it': (rig, subject) =>
    staysOpen(rig, subject, 'asynchronous'),
  'a scope that ends takes nothing from the others': survivesNeighbours,
  'it moves on when told to, and leaves no old instances open': closesOldInstances,
  'an instance outlasts the disposers of a scope that uses it': outlastsDisposers,
  'a disposer that fails is heard of': reportsDisposer,
  'a clone has instances of its own': (rig, subject) => separatesContainers(rig, subject, 'clone'),
  'a child has instances of its own': (rig, subject) => separatesContainers(rig, subject, 'child'),
  'it holds a singleton safely, or is refused': (rig, subject) => holdsSafely(rig, subject, singleton),
  'it holds a transient safely, or is refused': (rig, subject) => holdsSafely(rig, subject, transient),
  'it holds a scoped service safely, or is refused': (rig, subject) => holdsSafely(rig, subject, scoped),
};

export const lifestyleAdvice: Advice = {
  'no-scope':
    'Have place return a place. Without a scope, return places.filling. If it needs a certain scope, give the option openScope.',
  'async-dependency': 'Return the same place each time for one scope, and without a scope places.filling.',
};

function register(rig: Rig, { lifestyle }: Subject, timing?: Timing): Container {
  return rig.container().register(Service, rig.provider([Owner], timing), rig.options(lifestyle));
}

function open(rig: Rig, subject: Subject, container: Container): Scope {
  return rig.track(subject.openScope(container));
}

/** Each timing takes its own way through the container. */
async function resolve(scope: Scope, key: Key<Specimen>, timing?: Timing): Promise<Specimen> {
  return timing === 'asynchronous' ? scope.getAsync(key) : scope.get(key);
}

async function separatesServices(rig: Rig, subject: Subject): Promise<void> {
  const container = register(rig, subject).register(Other, rig.provider(), rig.options(subject.lifestyle));
  container.verify();
  demand(rig.specimens.length === 0, 'Verification built an instance.', 'Build nothing before a resolve asks for it.');
  const scope = open(rig, subject, container);
  demand(
    (await resolve(scope, Service)) !== (await resolve(scope, Other)),
    'Two services were given one instance.',
    'Keep the state of a cache inside the call of cache, which is made for each service.',
  );
}

async function keepsItsWord(rig: Rig, subject: Subject, timing: Timing): Promise<void> {
  const { lifestyle } = subject;
  const container = register(rig, subject, timing).register(
    Other,
    rig.provider([Service, Service]),
    rig.options(transient),
  );
  const [first, second] = [open(rig, subject, container), open(rig, subject, container)];
  const [left, right] = (await resolve(first, Other, timing)).dependencies;
  const [mine, mineAgain] = await Promise.all([resolve(first, Service, timing), resolve(first, Service, timing)]);
  const theirs = await resolve(second, Service, timing);
  const isByScope = mine !== theirs && mine === (await resolve(first, Service, timing));
  demand(
    !isByScope || mayKeep(lifestyle, 'scope'),
    `${lifestyle.name} has an instance for each scope, but verification does not know.`,
    "Say keep: 'scope', so that no longer-lived service can hold one.",
  );
  if (lifestyle.keep === 'resolve') {
    demand(left === right && mine !== mineAgain, 'An instance did not last for one resolve.', 'Return places.call.');
  }
  if (lifestyle.keep !== 'scope') return;
  await subject.advance();
  const later = await resolve(first, Service, timing);
  demand(
    [right, mine, mineAgain, later].every((each) => each === left),
    "One scope was given several instances, although the lifestyle says keep: 'scope'.",
    'Remember the place of each scope, and return it again.',
  );
}

async function forgetsFailure(rig: Rig, subject: Subject, timing: Timing): Promise<void> {
  const scope = open(rig, subject, register(rig, subject, timing));
  const outage = new Error('The service is down.');
  rig.outage = outage;
  const failure = await failureOf(() => resolve(scope, Service, timing));
  demand(isCausedBy(failure, outage), "A factory's failure did not reach the caller.", 'Let it pass.');
  rig.outage = undefined;
  const repeated = await failureOf(() => resolve(scope, Service, timing));
  demand(repeated === undefined, 'A failure was kept, so the next resolve failed too.', 'Keep only instances.');
}

/** A slow request meets a service before the lifestyle moves on, and another one afterwards. Quick requests pass by. */
async function staysOpen(rig: Rig, subject: Subject, timing: Timing): Promise<void> {
  const options = rig.options(subject.lifestyle);
  const container = register(rig, subject, timing)
    .register(Held, rig.provider([], timing), options)
    .register(Other, rig.provider([Held], timing), options);
  const slow = open(rig, subject, container);
  const inUse: Specimen[] = [];
  for (const key of [Service, Other]) {
    inUse.push(await resolve(slow, key, timing));
    for (let round = 0; round < 2; round++) {
      await subject.advance();
      const quick = open(rig, subject, container);
      demandOpen([await resolve(quick, Held, timing), await resolve(quick, Service, timing)]);
      await endScope(quick);
      await pause();
      demandOpen(inUse);
    }
  }
}

/** Scopes that began together may share an instance, and so may one that begins when all have ended. */
async function survivesNeighbours(rig: Rig, subject: Subject): Promise<void> {
  const container = register(rig, subject);
  await useOnce(rig, subject, container);
  const slow = open(rig, subject, container).get(Service);
  demandOpen([slow]);
  await useOnce(rig, subject, container);
  await subject.advance();
  await useOnce(rig, subject, container);
  demandOpen([slow]);
}

/** In each round one instance is unused when the lifestyle moves on, and another is still in use. */
async function closesOldInstances(rig: Rig, subject: Subject): Promise<void> {
  const container = register(rig, subject);
  for (let round = 0; round < 10; round++) {
    await useOnce(rig, subject, container);
    await subject.advance();
    await useOnce(rig, subject, container);
    const slow = open(rig, subject, container);
    slow.get(Service);
    slow.get(Service);
    await subject.advance();
    await useOnce(rig, subject, container);
    await endScope(slow);
  }
  await pause();
  demand(
    !subject.movesOn || rig.specimens.length > 1,
    'advance led to no new instance.',
    'Have it make the instances expire.',
  );
  // Only a lifestyle that goes by scopes can know when an instance is no longer used.
  const stillOpen = rig.specimens.filter(({ disposals }) => disposals === 0).length;
  demand(
    subject.lifestyle.keep !== 'scope' || stillOpen < 5,
    `Instances pile up: ${stillOpen} are open although no scope is.`,
    'Dispose a place once it is no longer current and its last scope has ended, whichever comes last.',
  );
}

/** A quick request. */
async function useOnce(rig: Rig, subject: Subject, container: Container): Promise<void> {
  const scope = open(rig, subject, container);
  demandOpen([scope.get(Service)]);
  await endScope(scope);
  await pause();
}

/** The consumer is older than the instance, so the order of creation alone would end it too late. */
async function outlastsDisposers(rig: Rig, subject: Subject): Promise<void> {
  const container = register(rig, subject).register(Other, rig.provider([lazy(Service)]), rig.options(scoped));
  const scope = open(rig, subject, container);
  const consumer = scope.get(Other);
  const getService = consumer.dependencies[0] as Lazy<Specimen>;
  consumer.dependencies.push(getService());
  await subject.advance();
  const later = open(rig, subject, container);
  later.get(Service);
  await endScope(later);
  await endScope(scope);
  demand(
    !consumer.outlivedDependency,
    'An instance was disposed before the disposers of a scope that used it had run.',
    'Release it in a listener of onDisposed(scope, ...).',
  );
}

function demandOpen(specimens: readonly Specimen[]): void {
  demand(
    specimens.every(({ isUnusable }) => !isUnusable),
    'An instance, or one of its dependencies, was disposed while a scope was using it.',
    'Dispose a place after onDisposed has been called for each scope that was handed it. Put dependencies in places.filling.',
  );
}

async function reportsDisposer(rig: Rig, subject: Subject): Promise<void> {
  const thrown: Error[] = [];
  const dispose = (specimen: Specimen): never => {
    const error = new Error('The service could not close.');
    specimen.close();
    thrown.push(error);
    throw error;
  };
  const container = rig.container().register(Service, rig.provider(), { lifestyle: subject.lifestyle, dispose });
  const scopes = [open(rig, subject, container), open(rig, subject, container)];
  for (const scope of scopes) {
    scope.get(Service);
    await subject.advance();
  }
  const heard: unknown[] = [];
  for (const scope of scopes) heard.push(await failureOf(() => endScope(scope)));
  await pause();
  heard.push(await failureOf(() => container.dispose()));
  heard.push(...rig.reported);
  rig.reported.length = 0;
  demand(
    thrown.every((error) => heard.some((each) => isCausedBy(each, error))),
    "A disposer's failure reached nobody.",
    "Pass a rejection of a place's dispose() to hostOf(places.container).report.",
  );
}

async function separatesContainers(rig: Rig, subject: Subject, relation: 'clone' | 'child'): Promise<void> {
  const original = register(rig, subject);
  const scope = open(rig, subject, original);
  const first = scope.get(Service);
  const derived = rig.derive(relation, original);
  const derivedScope = open(rig, subject, derived);
  const second = derivedScope.get(Service);
  await endScope(derivedScope);
  await derived.dispose();
  const ownersSeen = [first, second, scope.get(Service)].map(({ dependencies }) => dependencies[0]);
  demand(
    ownersSeen.join() === `original,${relation},original` && !first.isUnusable,
    `A container and its ${relation} were given each other's instances.`,
    'Keep state in a WeakMap, under places.container or places.',
  );
}

async function holdsSafely(rig: Rig, subject: Subject, held: Lifestyle): Promise<void> {
  const container = rig
    .container()
    .register(Held, rig.provider(), rig.options(held))
    .register(Service, rig.provider([Held]), rig.options(subject.lifestyle));
  if (isRefused(container)) return;
  const [first, second] = [open(rig, subject, container), open(rig, subject, container)];
  const failure = await failureOf(() => first.get(Service));
  demand(
    failure === undefined,
    `Verification lets it hold a ${held.name} service, but the resolve failed: ${messageOf(failure)}`,
    `Have mayHold refuse keep: '${held.keep}'.`,
  );
  const isShared = first.get(Service).dependencies[0] === second.get(Service).dependencies[0];
  await endScope(first);
  demand(
    !(isShared && held === scoped) && !second.get(Service).isUnusable,
    `It carried a ${held.name} service from one scope into another.`,
    `Have mayHold refuse keep: '${held.keep}'.`,
  );
}
