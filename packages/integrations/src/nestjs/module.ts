import { Container, type Key } from '@mortise/core';
import {
  aContainer,
  aFunction,
  anArray,
  anObject,
  checkArgument,
  checkOptions,
  hostOf,
  MortiseError,
} from '@mortise/core/extend';
import { Inject, Scope, type DynamicModule, type NestModule } from '@nestjs/common';
import { APP_INTERCEPTOR, HttpAdapterHost, ModuleRef } from '@nestjs/core';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { addScopeHooks } from '../request/fastify-hooks.ts';
import { beginRequest } from '../request/request-scope.ts';
import { exposed, nestScopeFor, OPTIONS } from './exposed.ts';
import { Arrivals, courier, registerSource, sourcesOf } from './from-nest.ts';
import { holdScope } from './hold-scope.ts';
import type { MortiseAsyncOptions, MortiseModuleOptions, NestContainerOptions } from './options.ts';
import { bridgingRules, containerRules, someKeys } from './options.ts';

/**
 * Joins a container to a Nest application: verified at bootstrap, a scope for each request, disposed at shutdown.
 * The module is global, and also provides the `Container` itself.
 *
 * @example
 * imports: [MortiseModule.forRoot({ container, expose: [Checkout], fromNest: [ConfigService], imports: [ConfigModule] })]
 */
export class MortiseModule implements NestModule {
  constructor(
    private readonly options: NestContainerOptions,
    private readonly adapterHost: HttpAdapterHost,
  ) {}

  /** For a container that exists already. Each exposed service gets the Nest scope that fits its lifestyle. */
  static forRoot(options: MortiseModuleOptions): DynamicModule {
    checkArgument('forRoot', 'the options', options, anObject);
    checkOptions('forRoot', options, { ...containerRules, ...bridgingRules });
    const { expose = [], fromNest, imports, ...rest } = options;
    // Nest wants the scopes now. A clone tells them without locking the container.
    const probe = hostOf(rest.container, 'forRoot').container.clone();
    for (const source of sourcesOf(fromNest)) registerSource(probe, source, async () => undefined);
    const nodes = hostOf(probe).inspect(...expose).extraRoots;
    return assemble(
      { fromNest, imports, useFactory: () => rest },
      expose.map((key, index) => [key, nestScopeFor(nodes[index]!)]),
    );
  }

  /** For a container that is made at bootstrap, perhaps from Nest providers. */
  static forRootAsync(options: MortiseAsyncOptions): DynamicModule {
    checkArgument('forRootAsync', 'the options', options, anObject);
    checkOptions('forRootAsync', options, {
      ...bridgingRules,
      exposePerRequest: someKeys,
      inject: anArray,
      useFactory: aFunction,
    });
    checkArgument('forRootAsync', 'useFactory', options.useFactory, aFunction);
    const { expose = [], exposePerRequest = [] } = options;
    return assemble(options, [
      ...expose.map((key) => [key, Scope.DEFAULT] as const),
      ...exposePerRequest.map((key) => [key, Scope.REQUEST] as const),
    ]);
  }

  /** Mounts straight on the platform, ahead of every route and whatever the global prefix. Called by Nest. */
  configure(): void {
    const { httpAdapter } = this.adapterHost;
    const host = hostOf(this.options.container);
    if (httpAdapter.getType() === 'fastify') return addScopeHooks(httpAdapter.getInstance(), host, this.options);
    httpAdapter.use((req: IncomingMessage, res: ServerResponse, next: () => void) => {
      beginRequest(host, this.options, [req, res], [req], next);
    });
  }

  /** Creates the container's singletons. Called by Nest. */
  onModuleInit(): Promise<void> {
    return this.options.container.start();
  }

  /** Disposes the container, after the server has closed. Called by Nest. */
  onApplicationShutdown(): Promise<void> {
    return this.options.container.dispose();
  }

  static {
    Inject(OPTIONS)(this, undefined, 0);
    Inject(HttpAdapterHost)(this, undefined, 1);
  }
}

function assemble(options: MortiseAsyncOptions, scopes: readonly (readonly [Key<unknown>, Scope])[]): DynamicModule {
  const sources = sourcesOf(options.fromNest);
  const services = scopes.map(([key, scope]) => exposed(key, scope));

  async function bootstrap(arrivals: Arrivals, ...injected: never[]): Promise<NestContainerOptions> {
    const result = await options.useFactory(...injected);
    const made = (aContainer[1](result) ? { container: result } : result) as NestContainerOptions;
    checkOptions('forRootAsync: the result of useFactory', made, containerRules);
    const host = hostOf(made?.container, 'forRootAsync: the result of useFactory');
    if (host.locked && sources.length > 0) {
      throw new MortiseError('locked', 'fromNest: the container has been used or verified, so it cannot take more.', {
        fix: 'Leave verify() and start() to MortiseModule, or pass it container.clone().',
      });
    }
    for (const source of sources) registerSource(made.container, source, () => arrivals.instanceOf(source));
    for (const [key] of scopes) host.require(key);
    made.container.verify();
    return made;
  }

  return {
    module: MortiseModule,
    global: true,
    imports: options.imports,
    providers: [
      { provide: Arrivals, inject: [ModuleRef], useFactory: (moduleRef: ModuleRef) => new Arrivals(moduleRef) },
      { provide: OPTIONS, inject: [Arrivals, ...(options.inject ?? [])], useFactory: bootstrap },
      { provide: Container, inject: [OPTIONS], useFactory: ({ container }: NestContainerOptions) => container },
      {
        provide: APP_INTERCEPTOR,
        inject: [Container],
        useFactory: (container: Container) => holdScope(hostOf(container)),
      },
      ...sources.map(courier),
      ...services,
    ],
    exports: [Container, ...services],
  };
}
