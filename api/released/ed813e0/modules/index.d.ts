/// <reference lib="esnext.disposable" />
import { Container, Injectable, AnyFamily, Key } from "@mortise/core";
declare function childOf(parent: Container): Container;
interface ModuleOptions {
    readonly imports?: readonly Module[] | undefined;
    readonly requires?: readonly (Injectable | AnyFamily)[] | undefined;
    readonly exports?: readonly (Key<unknown> | AnyFamily)[] | undefined;
}
interface Module {
    readonly name: string;
    readonly imports: readonly Module[];
    readonly requires: readonly (Injectable | AnyFamily)[];
    readonly exports: readonly (Key<unknown> | AnyFamily)[];
}
declare function defineModule(name: string, options: ModuleOptions, body: (container: Container) => void): Module;
declare function importModules(files: Readonly<Record<string, unknown>>): Promise<object[]>;
declare function install(container: Container, ...modules: readonly Module[]): Container;
declare function within(container: Container, module: Module, change: (container: Container) => void): Container;
declare function verifyModule(module: Module, base?: Container): void;
export { type Module, type ModuleOptions, childOf, defineModule, importModules, install, verifyModule, within };
