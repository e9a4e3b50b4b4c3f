// A fresh `vm` context on Node 20 lacks both symbols. Compilers fall back to these registered ones.

/** `Symbol.dispose`, or its stand-in. */
export const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for('Symbol.dispose');
/** `Symbol.asyncDispose`, or its stand-in. */
export const ASYNC_DISPOSE: typeof Symbol.asyncDispose = Symbol.asyncDispose ?? Symbol.for('Symbol.asyncDispose');

type Method = (() => unknown) | undefined;

// Not `probe`: a read with one fixed key is much faster.

export function disposerOf(value: unknown): Method {
  try {
    const method = (value as Disposable | undefined)?.[DISPOSE];
    return typeof method === 'function' ? method : undefined;
  } catch {
    return undefined;
  }
}

export function asyncDisposerOf(value: unknown): Method {
  try {
    const method = (value as AsyncDisposable | undefined)?.[ASYNC_DISPOSE];
    return typeof method === 'function' ? method : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Whether `value` has a `Symbol.dispose` or a `Symbol.asyncDispose` method. One that throws when asked has none.
 *
 * @param value - Anything at all.
 */
export function isDisposable(value: unknown): boolean {
  return disposerOf(value) !== undefined || asyncDisposerOf(value) !== undefined;
}
