/// <reference lib="esnext.disposable" />
import { InjectionToken, ModuleMetadata, FactoryProvider, NestModule, DynamicModule } from "@nestjs/common";
import { HttpAdapterHost } from "@nestjs/core";
import { Key, Container, Class, Scope } from "@mortise/core";
import { S as ScopeOptions } from "./request-scope-C4kmfqZ8.js";
interface NestContainerOptions extends ScopeOptions<[
    request: unknown
]> {
    readonly container: Container;
}
interface Bridging {
    readonly expose?: readonly Key<unknown>[];
    readonly fromNest?: readonly (Key<unknown> | readonly [
        Key<unknown>,
        InjectionToken
    ])[];
    readonly imports?: ModuleMetadata["imports"];
}
interface MortiseModuleOptions extends NestContainerOptions, Bridging {
}
interface MortiseAsyncOptions extends Bridging {
    readonly exposePerRequest?: readonly Key<unknown>[];
    readonly inject?: FactoryProvider["inject"];
    useFactory(...injected: never[]): Container | NestContainerOptions | Promise<Container | NestContainerOptions>;
}
declare class MortiseModule implements NestModule {
    private readonly options;
    private readonly adapterHost;
    constructor(options: NestContainerOptions, adapterHost: HttpAdapterHost);
    static forRoot(options: MortiseModuleOptions): DynamicModule;
    static forRootAsync(options: MortiseAsyncOptions): DynamicModule;
    configure(): void;
    onModuleInit(): Promise<void>;
    onApplicationShutdown(): Promise<void>;
}
declare function nestToken(key: Key<unknown>): symbol | Class;
declare function scopeOf(request: unknown): Scope;
export { type Bridging, type MortiseAsyncOptions, MortiseModule, type MortiseModuleOptions, type NestContainerOptions, nestToken, scopeOf };
