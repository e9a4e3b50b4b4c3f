// NestJS 11 puts off looking up what a request-scoped provider injects, its properties above all, until the first request.
import type { InjectionToken } from '@nestjs/common';
import type { Module } from '@nestjs/core/injector/module.js';
import type { Wrapper } from './providers.ts';

/** The providers that `wrapper` declares, whether or not Nest has looked them up yet. */
export function declaredBy(wrapper: Wrapper): Wrapper[] {
  const { host } = wrapper;
  if (host === undefined) return [];
  return tokensOf(wrapper).flatMap((token) => lookUp(host, unwrap(token)) ?? []);
}

function tokensOf({ inject, metatype }: Wrapper): readonly unknown[] {
  if (inject) return inject;
  if (typeof metatype !== 'function') return [];
  const read = <T>(key: string): T[] => (Reflect.getMetadata(key, metatype) as T[] | undefined) ?? [];
  const parameters = [...read<unknown>('design:paramtypes')];
  for (const { index, param } of read<{ index: number; param: unknown }>('self:paramtypes')) parameters[index] = param;
  const properties = read<{ type: unknown }>('self:properties_metadata');
  return [...parameters, ...properties.map(({ type }) => type)];
}

/** The token in a `forwardRef`, or in a factory's optional dependency. */
function unwrap(entry: unknown): InjectionToken {
  if (typeof entry !== 'object' || entry === null) return entry as InjectionToken;
  const { forwardRef, token } = entry as { forwardRef?: () => InjectionToken; token?: InjectionToken };
  return forwardRef?.() ?? token!;
}

/** As Nest does: the module's own providers, then what its imports export, themselves or through modules of theirs. */
function lookUp(host: Module, token: InjectionToken): Wrapper | undefined {
  if (host.providers.has(token)) return host.providers.get(token) as Wrapper;
  const visible = new Set(host.imports);
  for (const { providers, exports, imports } of visible) {
    if (exports.has(token) && providers.has(token)) return providers.get(token) as Wrapper;
    for (const imported of imports) if (exports.has(imported.metatype)) visible.add(imported);
  }
  return undefined;
}
