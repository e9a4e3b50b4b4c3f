/// <reference lib="esnext.disposable" />
import { Container, Injectable, Resolved, Scope } from "@mortise/core";
import { FastifyRequest, FastifyReply, FastifyPluginAsync } from "fastify";
import { S as ScopeOptions } from "./request-scope-C4kmfqZ8.js";
interface MortiseOptions extends ScopeOptions<[
    request: FastifyRequest,
    reply: FastifyReply
]> {
    readonly container: Container;
}
declare const mortise: FastifyPluginAsync<MortiseOptions>;
declare function scopeOf(request: Pick<FastifyRequest, "raw">): Scope;
declare function handler<const D extends readonly Injectable[], Request extends Pick<FastifyRequest, "raw"> = FastifyRequest, Reply extends Pick<FastifyReply, "raw"> = FastifyReply, Result = unknown>(container: Container, inject: D, handle: (request: Request, reply: Reply, ...services: Resolved<D>) => Result): (request: Request, reply: Reply) => Result;
export { type MortiseOptions, ScopeOptions, handler, mortise, scopeOf };
