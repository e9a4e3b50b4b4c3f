/// <reference lib="esnext.disposable" />
import { Container } from "@mortise/core";
import { BridgeOptions } from "./options-B0JN2QrK.js";
export { BridgeEntry, TakeEntry } from "./options-B0JN2QrK.js";
interface AwilixContainer {
    hasRegistration(id: string | symbol): boolean;
    resolve(id: string | symbol): unknown;
    register(id: string | symbol, resolver: {
        resolve: () => unknown;
    }): unknown;
}
declare function bridge(container: Container, other: AwilixContainer, options: BridgeOptions<string | symbol, AwilixContainer>): void;
export { type AwilixContainer, BridgeOptions, bridge };
