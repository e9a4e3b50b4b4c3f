import { singleton, token, useClass, useValue, value } from '@mortise/core';
import { createContainer } from '@mortise/test-helpers';
import { expect, test } from 'vitest';

class Clock {}
class Job {
  static readonly inject = [Clock, value('from the class')] as const;
  constructor(
    readonly clock: Clock,
    readonly name: string,
  ) {}
}
const Task = token<Job>('Task');

test('a class is its own service with the list that follows it, which wins over static inject', () => {
  const container = createContainer()
    .register(Clock)
    .register(Job, [Clock, value('listed')]);
  expect(container.get(Job)).toEqual({ clock: expect.any(Clock), name: 'listed' });
});

test('options follow the list, with and without a key', () => {
  const container = createContainer()
    .register(Clock, [], { lifestyle: singleton })
    .register(Task, Job)
    .register(Task, Job, [Clock, value('second')], { lifestyle: singleton, replace: true });
  expect(container.get(Task).name).toBe('second');
  expect(container.get(Task)).toBe(container.get(Task));
  expect(container.get(Task).clock).toBe(container.get(Clock));
});

test('each list makes a component of its own, as useClass does', () => {
  const Other = token<Clock>('Other');
  const container = createContainer({ defaultLifestyle: singleton }).register(Clock, []).register(Other, Clock, []);
  expect(container.get(Other)).not.toBe(container.get(Clock));
});

test('options are not lost after a list that is undefined', () => {
  const container = createContainer().register(Clock, Clock, undefined as never, { lifestyle: singleton });
  expect(container.get(Clock)).toBe(container.get(Clock));
});

test.each([
  ['a short list', [Job, [Clock]]],
  ['an entry that is no key', [Task, Job, [Clock, 42]]],
  ['a token with only a list', [Task, [Clock, value('')]]],
  ['a list after a provider', [Task, useClass(Job), [Clock]]],
  ['a list after a value', [Job, useValue(1), []]],
  ['options before the list', [Task, Job, { lifestyle: singleton }, [Clock, value('')]]],
  ['options before the list, without a key', [Job, { lifestyle: singleton }, [Clock, value('')]]],
  ['an unknown option', [Job, [Clock, value('')], { lifestlye: singleton }]],
])('%s is refused, and nothing is registered', (_, args) => {
  const container = createContainer();
  expect(() => Reflect.apply(container.register, container, args)).toThrow(
    expect.objectContaining({ code: 'invalid-registration' }),
  );
  expect([container.has(Job), container.has(Task)]).toEqual([false, false]);
});
