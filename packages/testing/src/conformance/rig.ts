import { Container, token, useAsyncFactory, useFactory, useValue } from '@mortise/core';
import type { ComponentOptions, ContainerOptions, Injectable, Lifestyle, Provider, Scope, Token } from '@mortise/core';
import { completeScope, defineLifestyle, messageOf } from '@mortise/core/extend';
import { demand } from './demands.ts';
import { Specimen } from './specimen.ts';

/** It counts as the `scoped` of `@mortise/lifestyles`, since it has the same name and `keep`. */
export const scoped: Lifestyle = /* @__PURE__ */ defineLifestyle({ name: 'scoped', keep: 'scope' });

/** Every container has a value of its own for it, so a specimen that depends on it shows where it was built. */
export const Owner: Token<string> = /* @__PURE__ */ token('Owner');

/** Whether a specimen is made at once, or by an asynchronous factory. */
export type Timing = 'synchronous' | 'asynchronous';

/** The containers, scopes and specimens of one case. It ends them all, whatever the outcome. */
export class Rig {
  /** Every specimen, oldest first. */
  readonly specimens: Specimen[] = [];
  /** While it is set, making a specimen throws it. */
  outage: Error | undefined = undefined;
  /** What has reached the `onError` of a container. A case takes out what it expects. */
  readonly reported: unknown[] = [];
  private readonly containers: Container[] = [];
  private readonly scopes: Scope[] = [];

  constructor(
    private readonly compile: ContainerOptions['compile'],
    private readonly childOf: (parent: Container) => Container,
    private readonly prepare: ((container: Container) => unknown) | undefined,
  ) {}

  container(): Container {
    const container = new Container({ compile: this.compile, onError: (error) => this.reported.push(error) });
    this.containers.push(container);
    container.register(Owner, useValue('original'));
    this.prepare?.(container);
    return container;
  }

  /** A clone or a child, in which `Owner` is `relation`. */
  derive(relation: 'clone' | 'child', original: Container): Container {
    const container = relation === 'clone' ? original.clone() : this.childOf(original);
    this.containers.push(container);
    return container.register(Owner, useValue(relation), { replace: true });
  }

  /** Has `end` dispose a scope that is still open then. */
  track(scope: Scope): Scope {
    this.scopes.push(scope);
    return scope;
  }

  /** Provides specimens that hold `dependencies`. */
  provider(dependencies: readonly Injectable[] = [], timing: Timing = 'synchronous'): Provider<Specimen> {
    if (timing === 'synchronous') return useFactory(dependencies, (...values) => this.make(values));
    return useAsyncFactory(dependencies, (...values) => pause().then(() => this.make(values)));
  }

  /** With `dispose` given, the container owns a specimen under every lifestyle. */
  options(lifestyle: Lifestyle): ComponentOptions<Specimen> {
    return { lifestyle, dispose: (specimen) => specimen.close() };
  }

  /** Disposes everything, newest first. Then nothing may be left open, or have failed unheard. */
  async end(): Promise<void> {
    for (const scope of [...this.scopes].reverse()) await endScope(scope);
    for (const container of [...this.containers].reverse()) await container.dispose();
    demand(
      this.reported.length === 0,
      `The container's onError was called: ${this.reported.map(messageOf).join(' ')}`,
      'Mend what has failed in the background.',
    );
    demand(
      this.specimens.every(({ disposals }) => disposals === 1),
      'A service was not disposed exactly once.',
      'Leave that to the container. A provider that passes on a proxy of a service says owned: false.',
    );
    demand(
      this.specimens.every(({ outlivedDependency }) => !outlivedDependency),
      'A service was disposed after one of its dependencies.',
      'Keep a service and its dependencies in one place, with places.filling.',
    );
  }

  private make(dependencies: unknown[]): Specimen {
    if (this.outage) throw this.outage;
    const specimen = new Specimen(this.specimens.length, dependencies);
    this.specimens.push(specimen);
    return specimen;
  }
}

/** Completes and disposes a scope, and those around it. */
export async function endScope(scope: Scope): Promise<void> {
  if (!scope.disposed) await completeScope(scope);
  await scope.dispose();
  if (scope.parent) await endScope(scope.parent);
}

/** Lets work that nobody awaits go on. It uses no timer, because the runner's timers may be fake. */
export async function pause(): Promise<void> {
  for (let turn = 0; turn < 50; turn++) await Promise.resolve();
}
