// A fresh `vm` context on Node 20 lacks both symbols. Compilers fall back to these registered ones.

/** `Symbol.dispose`, or its stand-in. */
export const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for('Symbol.dispose');
/** `Symbol.asyncDispose`, or its stand-in. */
export const ASYNC_DISPOSE: typeof Symbol.asyncDispose = Symbol.asyncDispose ?? Symbol.for('Symbol.asyncDispose');

/** Whether `value` has a `Symbol.dispose` or a `Symbol.asyncDispose` method. */
export function isDisposable(value: unknown): boolean {
  if (value === undefined || value === null) return false;
  const candidate = value as Partial<Disposable & AsyncDisposable>;
  return typeof candidate[ASYNC_DISPOSE] === 'function' || typeof candidate[DISPOSE] === 'function';
}
