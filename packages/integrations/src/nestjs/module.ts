import { Container } from '@mortise/core';
import { aContainer, aFunction, anArray, anObject, checkArgument, checkOptions, hostOf } from '@mortise/core/extend';
import { Inject, type DynamicModule, type NestModule } from '@nestjs/common';
import { ApplicationConfig, HttpAdapterHost, ModulesContainer, type AbstractHttpAdapter } from '@nestjs/core';
import { Server } from 'node:net';
import { Connections } from '../request/node/connections.ts';
import { Bridge } from './bridge.ts';
import { askingFor, expose, OPTIONS, type Exposed } from './exposed.ts';
import { registerSource, sourcesOf } from './from-nest.ts';
import { openScopes, setUpScopes } from './http.ts';
import type { MortiseAsyncOptions, MortiseModuleOptions, NestContainerOptions } from './options.ts';
import { bridgingRules, checkContainerOptions, someKeys } from './options.ts';
import { Providers } from './providers.ts';
import { joinStages } from './stages.ts';
import { openConnectionScopes } from './transports.ts';

/**
 * Joins a container to a Nest application: verified at bootstrap, a scope for each request, message and connection,
 * disposed at shutdown. The module is global, and also provides the `Container` itself.
 *
 * @example
 * imports: [MortiseModule.forRoot({ container, expose: [Checkout], fromNest: [ConfigService], imports: [ConfigModule] })]
 */
export class MortiseModule implements NestModule {
  declare private readonly bridge: Bridge;
  private mountedOn: AbstractHttpAdapter | undefined;
  private connections: Connections | undefined;

  /**
   * @param options - What `forRoot` or `forRootAsync` was given. Nest injects it.
   * @param adapterHost - Leads to the HTTP platform. Nest injects it.
   */
  constructor(
    private readonly options: NestContainerOptions,
    private readonly adapterHost: HttpAdapterHost,
  ) {
    // Nest mounts its body parsers before it configures any module. The first releases of 11 lack `init$`.
    adapterHost.init$?.subscribe(() => this.mount());
  }

  /**
   * For a container that exists already. Each exposed service gets the Nest scope that fits its lifestyle.
   *
   * @param options - The `container`, the services that cross between it and Nest, and the options of request scopes.
   */
  static forRoot(options: MortiseModuleOptions): DynamicModule {
    checkArgument('forRoot', 'the options', options, anObject);
    checkContainerOptions('forRoot', options, bridgingRules);
    const { expose: keys = [], fromNest, imports, ...rest } = options;
    // Nest wants the scopes now. A clone tells them without locking the container.
    const probe = rest.container.clone();
    for (const { key } of sourcesOf(fromNest)) registerSource(probe, key, async () => undefined);
    const nodes = hostOf(probe).inspect(...keys).extraRoots;
    return assemble(
      { fromNest, imports, useFactory: () => rest },
      keys.map((key, index) => expose(key, askingFor(nodes[index]!))),
    );
  }

  /**
   * For a container that is made at bootstrap, perhaps from Nest providers.
   *
   * @param options - A `useFactory` with its `inject`, and the services that cross between the container and Nest.
   */
  static forRootAsync(options: MortiseAsyncOptions): DynamicModule {
    checkArgument('forRootAsync', 'the options', options, anObject);
    checkOptions('forRootAsync', options, {
      ...bridgingRules,
      exposePerRequest: someKeys,
      inject: anArray,
      useFactory: aFunction,
    });
    checkArgument('forRootAsync', 'useFactory', options.useFactory, aFunction);
    const { expose: singletons = [], exposePerRequest = [] } = options;
    return assemble(options, [
      ...singletons.map((key) => expose(key, { perRequest: false, perConsumer: false })),
      // Their lifestyles are not known yet, so the container is asked every time.
      ...exposePerRequest.map((key) => expose(key, { perRequest: true, perConsumer: true })),
    ]);
  }

  /** Mounts `setup`, and follows the server's connections. Called by Nest. */
  configure(): void {
    this.mount();
    const { httpAdapter } = this.adapterHost;
    setUpScopes(httpAdapter, this.options);
    const server: unknown = httpAdapter.getHttpServer();
    if (server instanceof Server) this.connections = new Connections(server);
  }

  /** Creates the container's singletons, before any other module is initialised. Called by Nest. */
  onModuleInit(): Promise<void> {
    return this.bridge.initialise();
  }

  /** Called by Nest. */
  onApplicationBootstrap(): Promise<void> {
    return this.bridge.bootstrap();
  }

  /**
   * Starts the clock of `drainTimeout`, ends event streams and sockets, and winds the connections down. Called by Nest.
   *
   * @param signal - The signal that began the shutdown, such as `SIGTERM`, if one did.
   */
  async beforeApplicationShutdown(signal?: string): Promise<void> {
    this.bridge.beginShutdown(this.connections, signal);
    await this.connections?.windDown();
  }

  /**
   * Waits for the open scopes, after every other module has shut down. It then disposes the container, unless an
   * application is stopping that. Called by Nest.
   *
   * @param signal - The signal that began the shutdown, such as `SIGTERM`, if one did.
   */
  onApplicationShutdown(signal?: string): Promise<void> {
    return this.bridge.shutDown(signal);
  }

  private mount(): void {
    const { httpAdapter } = this.adapterHost;
    if (!httpAdapter || httpAdapter === this.mountedOn) return;
    this.mountedOn = httpAdapter;
    openScopes(httpAdapter, this.options);
  }

  static {
    Inject(OPTIONS)(this, undefined, 0);
    Inject(HttpAdapterHost)(this, undefined, 1);
    Inject(Bridge)(this.prototype, 'bridge');
  }
}

function assemble(options: MortiseAsyncOptions, services: readonly Exposed[]): DynamicModule {
  const sources = sourcesOf(options.fromNest);
  const exposed = services.map(({ provider }) => provider);

  function createBridge(modules: ModulesContainer): Bridge {
    const own = [...modules.values()].find(({ providers }) => providers.get(Bridge)?.metatype === createBridge)!;
    return new Bridge(new Providers(modules, own));
  }

  async function bootstrap(
    bridge: Bridge,
    modules: ModulesContainer,
    config: ApplicationConfig,
    ...injected: never[]
  ): Promise<NestContainerOptions> {
    const result = await options.useFactory(...injected);
    const made = (aContainer[1](result) ? { container: result } : result) as NestContainerOptions;
    checkContainerOptions('forRootAsync: the result of useFactory', made);
    await bridge.join(made, sources, services);
    joinStages(modules, made);
    openConnectionScopes(config, made);
    return made;
  }

  return {
    module: MortiseModule,
    global: true,
    imports: options.imports,
    providers: [
      { provide: Bridge, inject: [ModulesContainer], useFactory: createBridge },
      {
        provide: OPTIONS,
        inject: [Bridge, ModulesContainer, ApplicationConfig, ...(options.inject ?? [])],
        useFactory: bootstrap,
      },
      { provide: Container, inject: [OPTIONS], useFactory: ({ container }: NestContainerOptions) => container },
      ...sources.map(({ courier }) => courier),
      ...exposed,
    ],
    exports: [Container, ...exposed],
  };
}
