/// <reference lib="esnext.disposable" />
import { C as ContextStore } from "./ambient-scopes-Bnj3bYbl.js";
import "@mortise/core";
declare function clsHookedStore(namespace?: string): ContextStore;
export { clsHookedStore };
