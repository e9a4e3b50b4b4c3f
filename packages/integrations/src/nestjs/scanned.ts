// Some packages of Nest find their classes by scanning the providers. Each exposed service is a factory provider to them.
import type { Key } from '@mortise/core';
import type { GraphNode } from '@mortise/core/extend';
import { neverFound } from './messages.ts';
import type { Wrapper } from './providers.ts';

/** What @nestjs/cqrs reads from a provider's `metatype`, which for a factory provider is the factory. */
const CQRS = ['__commandHandler__', '__queryHandler__', '__eventsHandler__', '__saga__'];
/** The marks that @nestjs/schedule and @nestjs/event-emitter put on methods. */
const ON_METHODS = ['SCHEDULER_TYPE', 'EVENT_LISTENER_METADATA'];

/** Lets a scan find an exposed singleton, and reports a marked class that no scan can use. */
export function showToScans(
  key: Key<unknown>,
  node: GraphNode,
  wrapper: Wrapper,
  report: (error: unknown) => void,
): void {
  const isSingleton = wrapper.isDependencyTreeStatic() && !wrapper.isTransient;
  const type: unknown = isSingleton ? wrapper.instance?.constructor : node.implementation;
  if (typeof type !== 'function') return;
  // Nest would not apply a gateway's guards, so its mark is never passed on.
  if (Reflect.hasMetadata('websockets:is_gateway', type)) report(neverFound(key, 'gateway'));
  const marks = CQRS.filter((mark) => Reflect.hasMetadata(mark, type));
  if (isSingleton) {
    for (const mark of marks) Reflect.defineMetadata(mark, Reflect.getMetadata(mark, type), wrapper.metatype!);
  } else if (marks.length > 0 || ON_METHODS.some((mark) => hasMarkedMethod(type, mark))) {
    report(neverFound(key, 'handler'));
  }
}

/** Whether a method of the class, or of one that it extends, has the metadata `mark`. */
export function hasMarkedMethod(type: { readonly prototype?: unknown } | null, mark: string): boolean {
  for (let prototype = type?.prototype; prototype; prototype = Object.getPrototypeOf(prototype)) {
    const members = Object.values(Object.getOwnPropertyDescriptors(prototype));
    if (members.some(({ value }) => typeof value === 'function' && Reflect.hasMetadata(mark, value))) return true;
  }
  return false;
}
