import { Container, MortiseError, useFactory, VerificationError } from '@mortise/core';
import type { ContainerOptions, Finding, Injectable, Provider } from '@mortise/core';
import { expect } from 'vitest';

/** `closures`, `generated` or `no-codegen`; undefined for a test that runs once. */
export const backEnd = process.env.MORTISE_BACK_END;

/** A container on the back end under test. Under `no-codegen` it asks for generated code and is refused. */
export function createContainer(options: ContainerOptions = {}): Container {
  return new Container({ compile: backEnd === 'closures' ? false : 'eager', ...options });
}

/** A provider that yields the array of its dependencies. */
export function needs(...dependencies: Injectable[]): Provider<unknown[]> {
  return useFactory(dependencies, (...values) => values);
}

function expectCode(error: unknown, code: string): MortiseError {
  if (!(error instanceof MortiseError)) throw error;
  expect(error.code, error.message).toBe(code);
  return error;
}

/** Asserts that `action` throws a MortiseError with this code, and returns it. */
export function failure(code: string, action: () => unknown): MortiseError {
  try {
    action();
  } catch (error) {
    return expectCode(error, code);
  }
  return expect.fail(`Expected ${code}, but nothing was thrown.`);
}

/** Asserts that `promise` rejects with a MortiseError with this code, and returns it. */
export function rejection(code: string, promise: Promise<unknown>): Promise<MortiseError> {
  return promise.then(
    () => expect.fail(`Expected ${code}, but the promise resolved.`),
    (error) => expectCode(error, code),
  );
}

/** Asserts that verification fails, and returns its findings. */
export function faultsOf(container: Container): readonly Finding[] {
  return (failure('verification-failed', () => container.verify()) as VerificationError).findings;
}

/** Asserts that verification finds exactly one fault, with this code, and returns it. */
export function onlyFault(code: string, container: Container): Finding {
  const faults = faultsOf(container);
  expect(
    faults.map((fault) => fault.code),
    faults.map((fault) => fault.message).join('\n'),
  ).toEqual([code]);
  return faults[0]!;
}

/** Lets timers and promises run. */
export function tick(milliseconds = 0): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** A promise that the test settles. */
export function gate<T = void>() {
  let open!: (value: T) => void;
  let fail!: (error: unknown) => void;
  const promise = new Promise<T>((resolve, reject) => ((open = resolve), (fail = reject)));
  return { promise, open, fail };
}

/** Collects garbage until dropped objects are gone. */
export async function collectGarbage(): Promise<void> {
  for (let round = 0; round < 3; round++) {
    await tick();
    globalThis.gc!();
  }
}
