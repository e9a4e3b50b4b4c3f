/// <reference lib="esnext.disposable" />
import { Injectable, Container, Resolved, Scope } from "@mortise/core";
import { Request, Response, NextFunction, RequestHandler } from "express";
import { IncomingMessage, ServerResponse } from "node:http";
import { ScopeOptions } from "./options-DlYL8NuU.js";
declare function scopePerRequest(container: Container, options?: ScopeOptions<[
    req: Request,
    res: Response
]>): RequestHandler;
declare function scopeOf(req: IncomingMessage): Scope;
declare function handler<const D extends readonly Injectable[], Req extends IncomingMessage = Request, Res extends ServerResponse = Response>(container: Container, inject: D, handle: (req: Req, res: Res, ...services: Resolved<D>) => unknown): (req: Req, res: Res, next: NextFunction) => void;
export { ScopeOptions, handler, scopeOf, scopePerRequest };
