/// <reference lib="esnext.disposable" />
import { Container, Class } from "@mortise/core";
import { BridgeOptions } from "./options-B0JN2QrK.js";
export { BridgeEntry, TakeEntry } from "./options-B0JN2QrK.js";
interface TsyringeContainer {
    isRegistered(id: string | symbol, recursive: boolean): boolean;
    resolve(id: string | symbol): unknown;
    register(id: string | symbol, provider: {
        useFactory: () => unknown;
    }): unknown;
}
declare function bridge(container: Container, other: TsyringeContainer, options: BridgeOptions<string | symbol | Class, TsyringeContainer>): void;
export { BridgeOptions, type TsyringeContainer, bridge };
