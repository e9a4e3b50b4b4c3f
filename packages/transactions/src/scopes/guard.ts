type Method = (...args: unknown[]) => unknown;

/** Watches the use of a transaction. */
export interface Warden {
  readonly isOpen: boolean;
  /** Throws unless it is open. */
  noteUse(): void;
  /** Is given the result of each call, and gives what the caller gets. */
  follow(result: unknown): unknown;
}

/**
 * A stand-in for `target` that tells `warden` of each call of it or of its methods.
 * Most libraries leave a transaction usable after its end, when a statement would run on its own, or inside the
 * transaction of the connection's next user.
 */
export function guard(target: unknown, warden: Warden): unknown {
  if (Object(target) !== target) return target;
  const methods = new Map<unknown, Method>();

  // Methods run on the target itself, because private fields and native objects refuse a proxy.
  const apply = (method: object, self: unknown, args: unknown[]): unknown => {
    warden.noteUse();
    return warden.follow(Reflect.apply(method as Method, self === guarded ? target : self, args));
  };

  const guarded: object = new Proxy(target as object, {
    apply,
    get(object, key) {
      const value: unknown = Reflect.get(object, key);
      if (Object(value) !== value || key in Object.prototype || isFixed(object, key)) return value;
      if (typeof value === 'object') {
        // A part may send statements too, as in Drizzle's `tx.query.orders.findMany()`.
        if (!warden.isOpen) return guard(value, warden);
        warden.noteUse();
        return value;
      }
      if (!methods.has(value)) methods.set(value, new Proxy<Method>(value as Method, { apply }));
      return methods.get(value);
    },
    set: (object, key, value) => Reflect.set(object, key, value),
  });
  return guarded;
}

/** A proxy may give nothing else in place of such a property. */
function isFixed(object: object, key: PropertyKey): boolean {
  const descriptor = Reflect.getOwnPropertyDescriptor(object, key);
  return descriptor?.configurable === false && descriptor.writable === false;
}
