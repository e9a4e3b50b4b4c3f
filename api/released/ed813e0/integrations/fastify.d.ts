/// <reference lib="esnext.disposable" />
import { Container, Injectable, Resolved, Scope } from "@mortise/core";
import { FastifyRequest, FastifyReply, RouteGenericInterface, RawServerBase, RawServerDefault, RawRequestDefaultExpression, RawReplyDefaultExpression, FastifySchema, FastifyTypeProvider, FastifyTypeProviderDefault, ContextConfigDefault, FastifyBaseLogger, FastifyInstance, FastifyPluginAsync } from "fastify";
import { ScopeOptions } from "./options-DlYL8NuU.js";
interface MortiseOptions extends ScopeOptions<[
    request: FastifyRequest,
    reply: FastifyReply
]> {
    readonly container: Container;
    readonly drainTimeout?: number | undefined;
}
declare const mortise: FastifyPluginAsync<MortiseOptions>;
declare function scopeOf(request: {
    readonly raw: object;
}): Scope;
declare function handler<const D extends readonly Injectable[], Route extends RouteGenericInterface = RouteGenericInterface, Server extends RawServerBase = RawServerDefault, Req extends RawRequestDefaultExpression<Server> = RawRequestDefaultExpression<Server>, Res extends RawReplyDefaultExpression<Server> = RawReplyDefaultExpression<Server>, Schema extends FastifySchema = FastifySchema, Provider extends FastifyTypeProvider = FastifyTypeProviderDefault, Config = ContextConfigDefault, Logger extends FastifyBaseLogger = FastifyBaseLogger, Result = unknown>(container: Container, inject: D, handle: (this: FastifyInstance<Server, Req, Res, Logger, Provider>, request: FastifyRequest<Route, Server, Req, Schema, Provider, Config, Logger>, reply: FastifyReply<Route, Server, Req, Res, Config, Schema, Provider>, ...services: Resolved<D>) => Result): (request: FastifyRequest<Route, Server, Req, Schema, Provider, Config, Logger>, reply: FastifyReply<Route, Server, Req, Res, Config, Schema, Provider>) => Result;
declare function handler<const D extends readonly Injectable[], Request = FastifyRequest, Reply = FastifyReply, Result = unknown>(container: Container, inject: D, handle: (request: Request, reply: Reply, ...services: Resolved<D>) => Result): (request: Request, reply: Reply) => Result;
export { type MortiseOptions, ScopeOptions, handler, mortise, scopeOf };
