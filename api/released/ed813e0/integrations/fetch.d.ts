/// <reference lib="esnext.disposable" />
import { Container, Scope } from "@mortise/core";
import { ScopeOptions } from "./options-DlYL8NuU.js";
declare function withRequestScope<Req extends Request = Request, Rest extends unknown[] = [
], Res extends Response | undefined = Response>(container: Container, handle: (request: Req, scope: Scope, ...rest: Rest) => Res | Promise<Res>, options?: ScopeOptions<[
    request: Req,
    ...rest: Rest
]>): (request: Req, ...rest: Rest) => Promise<Res>;
export { ScopeOptions, withRequestScope };
