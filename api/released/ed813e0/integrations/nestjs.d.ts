/// <reference lib="esnext.disposable" />
import { InjectionToken, ModuleMetadata, FactoryProvider, NestModule, DynamicModule } from "@nestjs/common";
import { HttpAdapterHost } from "@nestjs/core";
import { Key, Container, Class, Scope } from "@mortise/core";
import { ScopeOptions } from "./options-DlYL8NuU.js";
interface NestContainerOptions extends ScopeOptions<[
    request: unknown
]> {
    readonly container: Container;
    readonly rpc?: ScopeOptions<[
        data: unknown,
        context: unknown
    ]> | undefined;
    readonly ws?: ScopeOptions<[
        client: unknown,
        request: unknown
    ]> | undefined;
    readonly drainTimeout?: number | undefined;
}
interface Bridging {
    readonly expose?: readonly Key<unknown>[] | undefined;
    readonly fromNest?: readonly (Key<unknown> | readonly [
        Key<unknown>,
        InjectionToken
    ])[] | undefined;
    readonly imports?: ModuleMetadata["imports"] | undefined;
}
interface MortiseModuleOptions extends NestContainerOptions, Bridging {
}
interface MortiseAsyncOptions extends Bridging {
    readonly exposePerRequest?: readonly Key<unknown>[] | undefined;
    readonly inject?: FactoryProvider["inject"] | undefined;
    useFactory(...injected: never[]): Container | NestContainerOptions | Promise<Container | NestContainerOptions>;
}
declare class MortiseModule implements NestModule {
    private readonly options;
    private readonly adapterHost;
    private readonly bridge;
    private mountedOn;
    constructor(options: NestContainerOptions, adapterHost: HttpAdapterHost);
    static forRoot(options: MortiseModuleOptions): DynamicModule;
    static forRootAsync(options: MortiseAsyncOptions): DynamicModule;
    configure(): void;
    onModuleInit(): Promise<void>;
    onApplicationBootstrap(): Promise<void>;
    beforeApplicationShutdown(signal?: string): void;
    onApplicationShutdown(signal?: string): Promise<void>;
    private mount;
}
declare function nestToken(key: Key<unknown>): symbol | Class;
declare function scopeOf(request: unknown): Scope;
export { type Bridging, type MortiseAsyncOptions, MortiseModule, type MortiseModuleOptions, type NestContainerOptions, ScopeOptions, nestToken, scopeOf };
