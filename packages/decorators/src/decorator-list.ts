import type { Injectable } from '@mortise/core';
import { memberOf, withParts, type ProviderInfo } from '@mortise/core/extend';
import type { Decorator } from './declared-decorator.ts';

/** The decorators of one container, indexed so that planning a service does not search them all. */
export class DecoratorList {
  readonly all: Decorator[] = [];
  private readonly byService = new Map<unknown, number[]>();
  /** By the identity of their provider; a template, which has none yet, by its family. */
  private readonly bySource = new Map<unknown, number[]>();

  add(decorator: Decorator): void {
    const position = this.all.length;
    this.all.push(decorator);
    const { service, provider } = decorator.registration;
    file(this.byService, service, position);
    file(this.bySource, provider?.identity ?? service, position);
  }

  /** The decorators of a service and of its family, in call order. */
  of(service: Injectable): Decorator[] {
    return this.find(this.byService, [service, memberOf(service)?.family]);
  }

  /** The decorators that `provider` may be the source of. */
  like({ identity, dependencies }: ProviderInfo): Decorator[] {
    return this.find(this.bySource, [identity, ...withParts(dependencies).map((each) => memberOf(each)?.family)]);
  }

  private find(index: Map<unknown, number[]>, keys: readonly unknown[]): Decorator[] {
    const positions = new Set(keys.flatMap((key) => index.get(key) ?? []));
    return [...positions].sort((a, b) => a - b).map((position) => this.all[position]!);
  }
}

function file(index: Map<unknown, number[]>, key: unknown, position: number): void {
  if (!index.has(key)) index.set(key, []);
  index.get(key)!.push(position);
}
