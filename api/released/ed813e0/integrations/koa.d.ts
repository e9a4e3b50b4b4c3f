/// <reference lib="esnext.disposable" />
import { Injectable, Container, Resolved, Scope } from "@mortise/core";
import { Context, Middleware } from "koa";
import { ScopeOptions } from "./options-DlYL8NuU.js";
declare function scopePerRequest(container: Container, options?: ScopeOptions<[
    ctx: Context
]>): Middleware;
declare function scopeOf(ctx: Pick<Context, "req">): Scope;
declare function handler<const D extends readonly Injectable[], Ctx extends Pick<Context, "req"> = Context>(container: Container, inject: D, handle: (ctx: Ctx, ...services: Resolved<D>) => unknown): (ctx: Ctx) => unknown;
export { ScopeOptions, handler, scopeOf, scopePerRequest };
