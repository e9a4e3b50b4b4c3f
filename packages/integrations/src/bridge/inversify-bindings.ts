// What a container of inversify has been told to bind, and what it binds by itself.

interface BindingService {
  getBoundServices(): Iterable<unknown>;
}

interface Bindings {
  /** In versions 5 and 6. */
  readonly options?: { readonly autoBindInjectable?: boolean };
  /** In later releases of version 7, and after. */
  register?(plugin: new (container: unknown, context: { readonly bindingService: BindingService }) => object): void;
  isBound(id: never): boolean;
  get(id: never): unknown;
}

const IS_PLUGIN = Symbol.for('@inversifyjs/plugin/isPlugin');

/** The ids that `other` and its parents have bindings for. Only a plug-in is told, so undefined in a version without them. */
export function boundIn(other: object): unknown[] | undefined {
  let ids: unknown[] | undefined;
  class Reader {
    readonly [IS_PLUGIN] = true;
    constructor(_container: unknown, { bindingService }: { readonly bindingService: BindingService }) {
      ids = [...bindingService.getBoundServices()];
    }
    load(): void {
      // The constructor has read all that is needed.
    }
  }
  (other as Bindings).register?.(Reader);
  return ids;
}

/** With `autobind`, inversify's `isBound` binds the class that it is asked about, and then says yes. */
export function hasBinding(other: Bindings, id: unknown): boolean {
  const ids = typeof id === 'function' && bindsClasses(other) ? boundIn(other) : undefined;
  return ids?.includes(id) ?? other.isBound(id as never);
}

const binders = new WeakMap<Bindings, boolean>();

/** Whether `other` binds a class by itself when it is asked for one. */
export function bindsClasses(other: Bindings): boolean {
  if (other.options !== undefined) return other.options.autoBindInjectable === true;
  if (!binders.has(other)) binders.set(other, makesUnknownClass(other));
  return binders.get(other)!;
}

/** From version 7 on the option is private, so this tries it with a class that nobody else can ask for. */
function makesUnknownClass(other: Bindings): boolean {
  class Probe {}
  try {
    return other.get(Probe as never) instanceof Probe;
  } catch {
    return false;
  }
}
