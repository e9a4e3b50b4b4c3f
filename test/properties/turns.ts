import { expect } from 'vitest';
import { reachesLater, Workshop } from './specs.ts';

/**
 * Plays resolves, disposals of scopes and the ends of asynchronous factories one a turn, in the order that `picks`
 * gives, and returns what happened in each turn. Independent services that become ready in one turn may be made in
 * any order, so a turn's events are sorted, and an instance is named by its turn and what it was made from.
 */
export async function playInTurns({ spec, script, picks, names }, open) {
  const turns = [];
  const waiting = new Map();
  const [nameOf, turnOf] = [new Map(), new Map()];
  const describe = (name, held) => {
    const text = `${name} in turn ${turns.length} from ${held.flat().map((each) => nameOf.get(each))}`;
    return names.get(text) ?? names.set(text, `${name}/${names.size}`).get(text);
  };
  const pause = (label) => new Promise((resume) => waiting.set(label, [...(waiting.get(label) ?? []), resume]));
  const note = (event) => turns.at(-1).push(event);

  const workshop = new Workshop((name, held) => pause(describe(name, held)));
  const make = workshop.make.bind(workshop);
  workshop.make = (name, service, held) => {
    const instance = make(name, service, held);
    nameOf.set(instance, describe(name, held));
    turnOf.set(instance, turns.length);
    note(`made ${nameOf.get(instance)}`);
    return instance;
  };

  const { get, createScope, dispose } = open(workshop);
  const scopes = [createScope(), createScope(), undefined];
  const later = (label, action) =>
    pause(label)
      .then(action)
      .then(
        (instance) => note(`${label} gave ${nameOf.get(instance)}`),
        ({ code, cause }) => note(`${label} failed with ${code} ${cause?.errors?.length ?? ''}`),
      );
  // A scope that is waiting to end takes no new work, which the model does not know. races.test.ts holds that.
  const closing = new Set();
  const close = (index) => (closing.add(index), dispose(scopes[index]).finally(() => closing.delete(index)));
  script.forEach(({ service, scope }, step) =>
    later(`get ${step}`, () => closing.has(scope) || get(service % spec.length, scopes[scope])),
  );
  for (const index of [0, 1]) later(`dispose ${index}`, () => close(index));

  async function playOut() {
    while (waiting.size > 0) {
      const label = [...waiting.keys()].sort()[picks[turns.length % picks.length] % waiting.size];
      const resumes = waiting.get(label);
      waiting.delete(label);
      turns.push([]);
      const logged = workshop.log.length;
      resumes.forEach((resume) => resume());
      await new Promise(setImmediate);
      const lines = workshop.log.slice(logged).filter((line) => line.startsWith('dispose'));
      const disposed = lines.map((line) => workshop.made[line.split('#')[1]]);
      const oneOwner = turns.at(-1).filter((event) => event.startsWith('dispose ')).length === 1;
      const byAge = disposed.every((each) => disposed.every((other) => !reachesLater(spec, each, other)));
      disposed.forEach((instance, index) => {
        note(`disposed ${nameOf.get(instance)}`);
        const isNewer = (other) =>
          (byAge && turnOf.get(other) > turnOf.get(instance)) || other.held.flat().includes(instance);
        if (oneOwner) expect(disposed.slice(index).filter(isNewer), 'newest first').toEqual([]);
      });
      turns.at(-1).sort();
    }
  }
  await playOut();
  later('dispose all', () => dispose(undefined));
  await playOut();

  return turns;
}
