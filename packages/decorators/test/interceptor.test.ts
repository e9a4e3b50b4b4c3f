import { singleton, token, useFactory, useValue } from '@mortise/core';
import { decorate, useInterceptor } from '@mortise/decorators';
import { createContainer, failure, needs, onlyFault, tick } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';

class Account {
  #balance = 0;
  attempts = 0;
  get balance() {
    return this.#balance;
  }
  set balance(amount) {
    this.#balance = amount;
  }
  deposit(amount) {
    return (this.#balance += amount);
  }
  async settle() {
    await tick();
    if (++this.attempts < 3) throw new Error('busy');
    return this.#balance;
  }
  [Symbol.dispose]() {
    this.#balance--;
  }
}
const passing = { intercept: (call) => call.proceed() };

function intercept(interceptor, source = Account) {
  const container = createContainer({ defaultLifestyle: singleton }).register(Account, source);
  decorate(container, Account, useInterceptor(Account, interceptor));
  return container;
}

test('an injected interceptor logs and times synchronous and asynchronous methods', async () => {
  const Lines = token('Lines');
  class Timing {
    static inject = [Lines];
    constructor(readonly lines) {}
    intercept({ method, args, proceed }) {
      this.lines.push(`${method}(${args})`);
      const result = proceed();
      const done = () => this.lines.push(`${method} done`);
      return result instanceof Promise ? result.finally(done) : (done(), result);
    }
  }
  const container = intercept(Timing).register(Timing).register(Lines, useValue([]));
  expect(container.get(Account).deposit(5)).toBe(5);
  const settling = container.get(Account).settle();
  expect(container.get(Lines)).toEqual(['deposit(5)', 'deposit done', 'settle()']);
  await expect(settling).rejects.toThrow('busy');
  expect(container.get(Lines).at(-1)).toBe('settle done');
});

test('it can retry, and change arguments', async () => {
  const retry = { intercept: ({ proceed }) => proceed().catch(proceed).catch(proceed) };
  expect(await intercept(retry).get(Account).settle()).toBe(0);
  expect(
    intercept({ intercept: (call) => ((call.args[0] *= 2), call.proceed()) })
      .get(Account)
      .deposit(2),
  ).toBe(4);
});

test('the proxy behaves as its target does, which is disposed once', async () => {
  const container = intercept(passing);
  const account = await container.getAsync(Account);
  account.balance = 10;
  expect([account instanceof Account, account.deposit === account.deposit, Object.keys(account)]).toEqual([
    true,
    true,
    ['attempts'],
  ]);
  await container.dispose();
  expect(account.balance).toBe(9);
});

test('frozen objects and functions can be intercepted', () => {
  const loud = { intercept: (call) => `${call.proceed()}!` };
  expect(
    intercept(
      loud,
      useFactory([], () => Object.freeze({ greet: () => 'hi' })),
    )
      .get(Account)
      .greet(),
  ).toBe('hi!');
  expect(
    intercept(
      loud,
      useValue(() => 'hi'),
    ).get(Account)(),
  ).toBe('hi!');
});

test('what is no interceptor is refused', () => {
  failure('invalid-registration', () => useInterceptor(Account, {}));
  failure('invalid-registration', () => useInterceptor('Account', passing));
  failure('invalid-registration', () => intercept(Date).register(Date, useValue(1)).get(Account));
});

describe('an intercepted service', () => {
  class Client {
    Failure = class extends Error {};
    send = Object.assign(() => 'sent', { retries: 3 });
  }
  function intercepting(options?) {
    const container = createContainer().register(Client, options);
    decorate(container, Client, useInterceptor(Client, { intercept: (call) => `[${call.proceed()}]` }));
    return container;
  }

  test('keeps the members of its functions, and its classes can be constructed', () => {
    const client = intercepting().get(Client);
    expect([client.send(), client.send.retries, new client.Failure() instanceof client.Failure]).toEqual([
      '[sent]',
      3,
      true,
    ]);
  });

  test('is initialized once', () => {
    const action = vi.fn();
    intercepting().initialize(Client, action).get(Client);
    expect(action).toHaveBeenCalledOnce();
  });

  test('that is a singleton blames the interceptor for a mismatch', () => {
    const container = intercepting({ lifestyle: singleton }).register(token('Holder'), needs(Client), {
      lifestyle: singleton,
    });
    expect(onlyFault('lifestyle-mismatch', container).message).toMatch(/interceptor as Client[^]*lifestyle of its own/);
  });
});
