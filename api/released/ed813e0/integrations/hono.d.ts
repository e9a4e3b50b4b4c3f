/// <reference lib="esnext.disposable" />
import { Injectable, Container, Resolved, Scope } from "@mortise/core";
import { Env, Input, Context, MiddlewareHandler } from "hono";
import { ScopeOptions } from "./options-DlYL8NuU.js";
declare function scopePerRequest<E extends Env = Env>(container: Container, options?: ScopeOptions<[
    c: Context<E>
]>): MiddlewareHandler<E>;
declare function scopeOf(c: Pick<Context, "finalized">): Scope;
declare function handler<const D extends readonly Injectable[], E extends Env = Env, Path extends string = string, In extends Input = Input, Result = Response>(container: Container, inject: D, handle: (c: Context<E, Path, In>, ...services: Resolved<D>) => Result): (c: Context<E, Path, In>) => Result;
export { ScopeOptions, handler, scopeOf, scopePerRequest };
