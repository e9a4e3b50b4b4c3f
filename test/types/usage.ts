// How users write against the packages, and the mistakes that the compiler must catch. Type-checked, never run.
import { Container, constraint, family, lazy, lazyAsync, singleton, token, transient, useAsyncFactory, useClass, useFactory, useValue, value, type Generic } from '@mortise/core';
import { current, scoped, scopeLevel, scopePool, useScopeValue, withScope } from '@mortise/lifestyles';
import { manage } from '@mortise/application';
import { decorate } from '@mortise/decorators';
import { all, append, appendPartitioned } from '@mortise/collections';
import { argument, factoryOf, fields, registerSettings, settings, withArguments } from '@mortise/arguments';

const container = new Container({ defaultLifestyle: scoped });

// Interfaces get a token; classes are their own.
interface Logger { log(line: string): void }
const Logger = token<Logger>('Logger');
class ConsoleLogger { log(line: string) { console.log(line); } }
class Clock { now() { return Date.now(); } }
class Audit {
  static readonly inject = [Logger, Clock] as const;
  constructor(readonly logger: Logger, readonly clock: Clock) {}
}
class Swapped {
  static readonly inject = [Clock, Logger] as const;
  constructor(readonly logger: Logger, readonly clock: Clock) {}
}
class ThirdParty { constructor(readonly url: string, readonly logger: Logger) {} }

container.register(Logger, ConsoleLogger, { lifestyle: singleton }).register(Clock).register(Audit);
container.register(ThirdParty, useClass(ThirdParty, [value('db://main'), Logger]));
container.get(Audit).clock.now() satisfies number;
// @ts-expect-error a Clock is no Logger
container.register(Logger, Clock);
// @ts-expect-error the list is in the wrong order
container.register(Swapped);
// @ts-expect-error the constructor's arguments are not declared
container.register(ThirdParty);
// @ts-expect-error one dependency short
useClass(ThirdParty, [value('db://main')]);
// @ts-expect-error a number is no url
useClass(ThirdParty, [value(1), Logger]);
// @ts-expect-error a string is no Logger
container.register(Logger, useValue('log'));

// Open generics.
abstract class Message<R = unknown> { declare readonly result: R }
class CreateOrder extends Message<number> { readonly item = 'tea'; }
abstract class Cacheable extends Message { abstract readonly cacheKey: string }
interface Handler<M extends Message> { handle(message: M): Promise<M['result']> }
interface Validator<M> { validate(message: M): string[] }
interface HandlerOf extends Generic { readonly args: readonly [Message]; readonly service: Handler<this['args'][0]> }
interface ValidatorOf extends Generic { readonly service: Validator<this['args'][0]> }
const Handler = family<HandlerOf, [Message]>('Handler');
const Validator = family<ValidatorOf>('Validator', { variance: 'in' });

class CreateOrderHandler { async handle(order: CreateOrder) { return order.item.length; } }
class NotNull<M> { validate(message: M) { return message ? [] : ['missing']; } }
container.register(Handler.of(CreateOrder), CreateOrderHandler);
append(container, Validator, () => useClass(NotNull, []), { lifestyle: transient });
container.get(Handler.of(CreateOrder)).handle(new CreateOrder()) satisfies Promise<number>;
// @ts-expect-error a Clock is no message
Handler.of(Clock);

// Decorators over a whole family, filtered by a constraint.
class Validating<M extends Message> {
  constructor(readonly inner: Handler<M>, readonly validators: Iterable<Validator<M>>) {}
  handle(message: M) { return this.inner.handle(message); }
}
class Caching<M extends Cacheable> {
  constructor(readonly inner: Handler<M>) {}
  handle(message: M) { return this.inner.handle(message); }
}
class InOwnScope<M extends Message> {
  constructor(readonly inner: () => Handler<M>) {}
  handle(message: M) { return withScope(container, () => this.inner().handle(message)); }
}
const hasKey = constraint<Cacheable>('has a cacheKey', (type) => typeof type === 'function' && 'cacheKey' in type.prototype);
decorate(container, Handler, (M) => useClass(Validating, [Handler.of(M), all(Validator.of(M))]));
decorate(container, Handler, (M) => useClass(Caching, [Handler.of(M)]), { where: [Cacheable], onMismatch: 'error' });
decorate(container, Handler, (M) => useClass(Caching, [Handler.of(M)]), { where: [hasKey] });
decorate(container, Handler, (M) => useClass(InOwnScope, [lazy(Handler.of(M))]), { lifestyle: singleton });
decorate(container, Logger, useFactory([Logger, Clock], (inner, clock) => ({ log: (line: string) => inner.log(`${clock.now()} ${line}`) })));
// @ts-expect-error Caching needs the constraint
decorate(container, Handler, (M) => useClass(Caching, [Handler.of(M)]));
// @ts-expect-error a handler of one message cannot serve them all
container.register(Handler, () => useClass(CreateOrderHandler, []));

// A collection that grows with the signed-in user's plug-in.
const User = token<{ integration: 'acme' | 'globex' }>('User');
container.register(User, useScopeValue());
declare const plugins: Record<'acme' | 'globex', () => Promise<object>>;
appendPartitioned(container, Validator, { inject: [User], select: (user) => user.integration, load: (name) => plugins[name]() });

// Constructor arguments, at registration and at run time.
class Mailer {
  static readonly inject = [argument('host'), Logger, argument('port')] as const;
  constructor(readonly host: string, readonly logger: Logger, readonly port: number) {}
}
const Smtp = settings<{ host: string; port: number }>('Smtp');
registerSettings(container, Smtp, { host: 'mail', port: 25 });
container.register(Mailer, withArguments(Mailer, { host: Smtp.at('host'), port: 587 }));
container.get(factoryOf(Mailer))({ host: 'mail', port: 25 }) satisfies Mailer;
container.get(factoryOf(ThirdParty, [argument('url'), Logger]))({ url: 'db://other' }) satisfies ThirdParty;
container.get(fields({ logger: Logger, port: Smtp.at('port') })) satisfies { logger: Logger; port: number };
// @ts-expect-error port is missing
withArguments(Mailer, { host: 'mail' });
// @ts-expect-error port is a number
withArguments(Mailer, { host: 'mail', port: Smtp.at('host') });
// @ts-expect-error its holes are not filled
container.register(Mailer);

// A client that can only be made after an asynchronous sign-in, once a scope and only if needed.
const SignIn = token<{ url: string }>('SignIn');
class Repository {
  static readonly inject = [lazyAsync(ThirdParty)] as const;
  constructor(readonly client: () => Promise<ThirdParty>) {}
}
container.register(SignIn, useAsyncFactory([Smtp], async ({ host }) => ({ url: host })), { lifestyle: scoped });
container.register(ThirdParty, useFactory([SignIn, Logger], ({ url }, logger) => new ThirdParty(url, logger)), { lifestyle: transient });
container.register(Repository);

// Tenants, and services that start and stop.
const TenantNumber = token<number>('TenantNumber');
const tenants = scopePool(container, { level: scopeLevel('tenant'), setup: (scope, id: number) => scope.set(TenantNumber, id) });
tenants.use(7, async (scope) => scope.get(TenantNumber)) satisfies Promise<number>;
// @ts-expect-error its keys are numbers
tenants.evict('acme');
// @ts-expect-error the value may be absent
container.get(current(TenantNumber))() satisfies number;
manage(container, Logger, { stop: (logger, signal) => logger.log(`${signal.aborted}`) });
manage(container, all(Logger), { health: (logger) => logger.log('ping') });
manage(container, token<string[]>('Hosts'), { health: (hosts) => hosts.every((host) => host !== '') });
// @ts-expect-error a logger has no such method
manage(container, Logger, { start: (logger) => logger.connect() });
