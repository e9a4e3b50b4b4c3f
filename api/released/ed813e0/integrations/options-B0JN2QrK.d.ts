/// <reference lib="esnext.disposable" />
import { Key, Lifestyle } from "@mortise/core";
interface BridgeEntry<Id> {
    readonly key: Key<unknown> | string | symbol;
    readonly id?: Id | undefined;
}
interface TakeEntry<Id, Other> extends BridgeEntry<Id> {
    readonly lifestyle: Lifestyle;
    readonly async?: boolean | undefined;
    readonly from?: Key<Other> | undefined;
}
interface BridgeOptions<Id, Other> {
    readonly expose?: readonly (BridgeEntry<Id>["key"] | BridgeEntry<Id>)[] | undefined;
    readonly take?: readonly TakeEntry<Id, Other>[] | undefined;
}
export type { BridgeOptions, TakeEntry, BridgeEntry };
