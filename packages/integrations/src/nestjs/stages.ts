// Nest has no public hook around a whole handler. An interceptor misses guards, filters and hybrid applications, and
// loses sight of a controller that `timeout` has given up on. So the steps that all its transports share are wrapped
// here, once. For a call that has no scope they change nothing.
import { StreamableFile, type ArgumentsHost, type NestInterceptor } from '@nestjs/common';
import { REQUEST, type ContextId, type ModulesContainer } from '@nestjs/core';
import { BaseExceptionFilterContext } from '@nestjs/core/exceptions/base-exception-filter-context.js';
import { ExceptionsHandler } from '@nestjs/core/exceptions/exceptions-handler.js';
import { GuardsConsumer } from '@nestjs/core/guards/guards-consumer.js';
import { GuardsContextCreator } from '@nestjs/core/guards/guards-context-creator.js';
import { Injector } from '@nestjs/core/injector/injector.js';
import { InterceptorsConsumer } from '@nestjs/core/interceptors/interceptors-consumer.js';
import { MiddlewareModule } from '@nestjs/core/middleware/middleware-module.js';
import type { ServerResponse } from 'node:http';
import { isObservable, Observable, of, tap } from 'rxjs';
import { findRequestScope, withOthers } from '../request/carriers.ts';
import { settleOnClose } from '../request/fastify-hooks.ts';
import { followStream } from '../request/node/bodies.ts';
import { answerFailure } from '../request/node/response.ts';
import { ignore } from '../request/promises.ts';
import type { RequestScope } from '../request/request-scope.ts';
import { endingWithSignal } from './event-streams.ts';
import { noteResolver } from './graphql.ts';
import { watchInterceptors, watchResults } from './interceptors.ts';
import { refusedByGuard, unknownNest } from './messages.ts';
import { mountOf } from './mounting.ts';
import type { NestContainerOptions } from './options.ts';
import type { Wrapper } from './providers.ts';
import { completeBeforeReply } from './replies.ts';
import { carrierOf } from './scope-of.ts';
import { isMessageContext, openGraphqlSocketScope, openMessageScope } from './transports.ts';

interface Application {
  readonly joined: NestContainerOptions[];
  /** The provider of `REQUEST`. */
  readonly requests: Wrapper;
}

/** One of Nest's own objects, which knows the application that it is part of. */
interface Part {
  readonly container: { getModules(): ModulesContainer };
}

/** By their modules, and by each instance whose handlers Nest has bound. */
const applications = new WeakMap<object, Application>();
let isWrapped = false;

/** Has every stage of an application's handlers hold its scope, make it ambient, and fail it by throwing. */
export function joinStages(modules: ModulesContainer, options: NestContainerOptions): void {
  const requests = [...modules.values()].map(({ providers }) => providers.get(REQUEST)).find(Boolean)!;
  applications.set(modules, { joined: [...(applications.get(modules)?.joined ?? []), options], requests });
  if (isWrapped) return;
  wrapBinding();
  wrapInstantiation();
  wrapMiddleware();
  wrapGuards();
  wrapHandlers();
  wrapExceptions();
  wrapFilters();
  isWrapped = true;
}

function wrap<Args extends unknown[], R>(
  type: { readonly name: string; readonly prototype: object },
  name: string,
  around: (proceed: (...args: Args) => R, args: Args, self: Part) => R,
): void {
  const methods = type.prototype as Record<string, (...args: Args) => R>;
  const method = methods[name];
  if (typeof method !== 'function') throw unknownNest(`${type.name}.${name}`);
  methods[name] = function (this: Part, ...args) {
    return around((...changed) => method.apply(this, changed), args, this);
  };
}

/** Runs a stage in the scope of each container that the request has one of. */
function within<R>(current: RequestScope | undefined, stage: () => R, waits = true): R {
  if (current === undefined) return stage();
  const next = current.other ? () => within(current.other, stage, waits) : stage;
  if (current.ended) return next();
  const ready = waits && mountOf(current);
  return current.run(ready ? () => ready.then(() => current.enter(next)) as R : next);
}

/** An observable does its work later, so each subscription is a stage of its own. A file is read later too. */
function observed(current: RequestScope | undefined, result: unknown): unknown {
  if (current === undefined) return result;
  if (result instanceof StreamableFile) for (const each of withOthers(current)) followStream(each, result.getStream());
  if (!isObservable(result)) return result;
  const source = result.pipe(tap({ error: (error) => current.fail(error) }));
  const held = new Observable((subscriber) => {
    current.hold();
    subscriber.add(() => current.release());
    return current.enter(() => source.subscribe(subscriber));
  });
  return observed(current.other, held);
}

/** The scope of a call, from the arguments of its transport. Given the instance, it opens one that is still missing. */
function scopeOfCall(type: string | undefined, args: readonly unknown[], instance?: object): RequestScope | undefined {
  if (type !== 'rpc' && type !== 'graphql') {
    // Only the request itself is looked at: other libraries call through here too, with data that may merely contain one.
    return findRequestScope(args[0]) ?? findRequestScope((args[0] as { raw?: unknown } | undefined)?.raw);
  }
  const joined = (instance && applications.get(instance)?.joined) ?? [];
  if (type === 'graphql') {
    for (const options of joined) openGraphqlSocketScope(options, args[2]);
    const current = findRequestScope(carrierOf(args[2]));
    for (const each of withOthers(current)) noteResolver(each, args[3]);
    return current;
  }
  const [data, context] = args;
  const carrier = isMessageContext(context) ? context : args;
  for (const options of joined) openMessageScope(options, carrier, data, context);
  return findRequestScope(carrier);
}

/** Whether nobody is left to answer. A resolver still runs while others do, because they make one answer together. */
function isOver(type: string | undefined, current: RequestScope): boolean {
  return type === 'http' ? current.closed : current.ended;
}

function wrapBinding(): void {
  wrap<[instance: object], unknown>(GuardsContextCreator, 'create', (proceed, args, self) => {
    const application = applications.get(self.container.getModules());
    if (application && args[0]) applications.set(args[0], application);
    return proceed(...args);
  });
}

function wrapInstantiation(): void {
  type Args = [instance: object, module: Part | undefined, collection: unknown, id: ContextId];
  wrap<Args, unknown>(Injector, 'loadPerContext', (proceed, args) => {
    const [, module, , id] = args;
    const application = module && applications.get(module.container.getModules());
    if (!application) return proceed(...args);
    const request = application.requests.getInstanceByContextId(id).instance as Record<string, unknown> | undefined;
    const message = typeof request?.getPattern === 'function' ? request.context : undefined;
    for (const options of application.joined) {
      if (isMessageContext(message)) openMessageScope(options, message, request!.data, message);
      else openGraphqlSocketScope(options, request);
    }
    return within(findRequestScope(carrierOf(request)), () => proceed(...args));
  });
}

function wrapMiddleware(): void {
  type Middleware = (...args: unknown[]) => unknown;
  wrap<unknown[], Promise<Middleware>>(MiddlewareModule, 'createProxy', async (proceed, args) => {
    const middleware = await proceed(...args);
    return (...call) => within(scopeOfCall('http', call), () => middleware(...call));
  });
}

function wrapGuards(): void {
  type Args = [guards: unknown, call: unknown[], instance: object, callback: unknown, type?: string];
  wrap<Args, Promise<boolean>>(GuardsConsumer, 'tryActivate', (proceed, args) => {
    const [, call, instance, , type] = args;
    const current = scopeOfCall(type, call, instance);
    const allowed = within(current, () => proceed(...args));
    // Nest throws for a refusal only afterwards, and a message has no status that would tell.
    const failIfRefused = (isAllowed: boolean): void => {
      if (!isAllowed) failAll(current, refusedByGuard());
    };
    if (type === 'rpc') allowed.then(failIfRefused, ignore);
    return allowed;
  });
}

function wrapHandlers(): void {
  type Stage = () => Promise<unknown>;
  type Args = [
    interceptors: NestInterceptor[],
    call: unknown[],
    instance: object,
    callback: unknown,
    next: Stage,
    type?: string,
  ];
  wrap<Args, Promise<unknown>>(InterceptorsConsumer, 'intercept', (proceed, args) => {
    const [interceptors, call, instance, callback, next, type] = args;
    const current = scopeOfCall(type, call, instance);
    if (current === undefined) return proceed(...args);
    if (isOver(type, current)) return Promise.resolve(of(undefined));
    if (type === 'http') settleOnClose(call[1], current);
    const staged = (stage: Stage) => (): Promise<unknown> =>
      within(current, stage).then((result) => observed(current, endingWithSignal(current, callback, result)));
    const intercept = async (): Promise<unknown> => {
      let running = 0;
      const handle = (): Promise<unknown> => {
        running++;
        return staged(next)().finally(() => {
          running--;
        });
      };
      const results = await proceed(watchInterceptors(current, interceptors), call, instance, callback, handle, type);
      return watchResults(current, results as Observable<unknown>, () => running > 0);
    };
    const handling = interceptors?.length
      ? staged(intercept)()
      : proceed(interceptors, call, instance, callback, staged(next), type);
    return type === 'rpc' ? completeBeforeReply(current, handling) : handling;
  });
}

/** For what is thrown outside the stages: a guard's refusal, a 404, a body that cannot be parsed or sent. */
function wrapExceptions(): void {
  wrap<[error: unknown, host: ArgumentsHost], void>(ExceptionsHandler, 'next', (proceed, [error, host]) => {
    failAll(scopeOfCall('http', host.getArgs()), error);
    proceed(error, host);
  });
}

function failAll(current: RequestScope | undefined, error: unknown): void {
  for (const each of withOthers(current)) each.fail(error);
}

function wrapFilters(): void {
  type Filter = { func: (error: unknown, host: ArgumentsHost) => unknown };
  wrap<unknown[], Filter[]>(BaseExceptionFilterContext, 'createConcreteContext', (proceed, args) =>
    proceed(...args).map((filter) => ({
      ...filter,
      func(error, host) {
        const [type, call] = [host.getType(), host.getArgs()];
        const current = scopeOfCall(type, call);
        if (current === undefined) return filter.func(error, host);
        if (type === 'http') settleOnClose(call[1], current);
        const result = within(current, () => filter.func(error, host), false);
        if (!(result instanceof Promise)) return observed(current, result);
        if (type !== 'http') return result.then((value) => observed(current, value));
        // Nest does not catch the rejection of an HTTP filter, so a request whose `setup` failed could end the process.
        return result.catch((failure: unknown) => answerFailure(current, responseIn(call[1]), failure));
      },
    })),
  );
}

function responseIn(reply: { raw?: unknown }): ServerResponse {
  return ('setHeader' in reply ? reply : reply.raw) as ServerResponse;
}
