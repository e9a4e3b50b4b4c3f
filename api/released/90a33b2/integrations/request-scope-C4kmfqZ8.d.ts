/// <reference lib="esnext.disposable" />
import { Scope } from "@mortise/core";
interface ScopeOptions<Args extends unknown[]> {
    setup?(scope: Scope, ...args: Args): unknown;
    onError?(error: unknown): void;
}
export type { ScopeOptions as S };
