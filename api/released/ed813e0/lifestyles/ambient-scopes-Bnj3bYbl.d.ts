/// <reference lib="esnext.disposable" />
import { Extension } from "@mortise/core";
interface ContextStore {
    run<R>(value: unknown, action: () => R): R;
    getStore(): unknown;
}
declare function ambientScopes(store: ContextStore): Extension;
export { type ContextStore, ambientScopes };
