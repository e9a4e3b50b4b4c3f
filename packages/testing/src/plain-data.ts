import type { Injectable } from '@mortise/core';

/** Whether `settings` of @mortise/arguments made the key. */
export function isSettings(key: Injectable): boolean {
  return Symbol.for('mortise.settings') in key;
}

export function isPrimitive(value: unknown): boolean {
  return Object(value) !== value;
}

/** Copies plain objects and arrays at any depth, so that a test which changes them leaves the container's alone. */
export function copyOf(value: unknown, copies = new Map<unknown, object>()): unknown {
  if (copies.has(value)) return copies.get(value);
  const isPlain = !isPrimitive(value) && [Object.prototype, Array.prototype].includes(Object.getPrototypeOf(value));
  if (!isPlain) return value;
  const copy = Array.isArray(value) ? [...(value as unknown[])] : { ...(value as object) };
  copies.set(value, copy);
  for (const [name, member] of Object.entries(copy)) Reflect.set(copy, name, copyOf(member, copies));
  return copy;
}
