/// <reference lib="esnext.disposable" />
import { Class, Container } from "@mortise/core";
import { BridgeOptions } from "./options-B0JN2QrK.js";
export { BridgeEntry, TakeEntry } from "./options-B0JN2QrK.js";
interface InversifyContainer {
    isBound(id: string | symbol | Class): boolean;
    get(id: string | symbol | Class): unknown;
    getAsync(id: string | symbol | Class): Promise<unknown>;
    bind(id: string | symbol | Class): {
        toDynamicValue(make: () => unknown): {
            inTransientScope(): unknown;
        };
    };
}
declare function bridge(container: Container, other: InversifyContainer, options: BridgeOptions<string | symbol | Class, InversifyContainer>): void;
export { BridgeOptions, type InversifyContainer, bridge };
