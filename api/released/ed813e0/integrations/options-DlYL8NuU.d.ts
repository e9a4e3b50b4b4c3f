/// <reference lib="esnext.disposable" />
import { Scope } from "@mortise/core";
interface ScopeOptions<Args extends unknown[]> {
    setup?(scope: Scope, ...args: Args): unknown;
    readonly pool?: {
        readonly of: {
            use(key: never, action: (scope: Scope) => Promise<void>): Promise<unknown>;
        };
        key(...args: Args): unknown;
    } | undefined;
    onError?(error: unknown): void;
}
export type { ScopeOptions };
