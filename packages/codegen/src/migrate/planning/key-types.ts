import { ts } from 'ts-morph';
import { descendants } from '../../project/syntax.ts';
import type { Binding, Callback, Key, Request } from '../model.ts';
import type { Reader } from '../reading/reader.ts';
import { callbackOf } from './timing.ts';

/** The old keys have no types. This finds for each one a type that all its bindings have and all its consumers accept. */
export class KeyTypes {
  private readonly checker: ts.TypeChecker;
  private readonly candidates = new Map<Key, Map<string | undefined, readonly ts.Type[]>>();
  /** For the request that an alias makes, the alias's own key. */
  private readonly aliasKeys = new Map<Request, Key | undefined>();

  constructor(private readonly reader: Reader) {
    this.checker = reader.project.checker;
    for (const { source, key } of reader.application.bindings) {
      if (source.kind === 'alias') this.aliasKeys.set(source.target, key);
    }
  }

  /** The types that would do, best first: what the consumers call it comes before the class that serves it. */
  fitting(key: Key, name?: string): readonly ts.Type[] {
    const byName = this.candidates.get(key) ?? new Map<string | undefined, readonly ts.Type[]>();
    this.candidates.set(key, byName);
    if (!byName.has(name)) {
      // An alias may lead back here.
      byName.set(name, []);
      byName.set(name, this.find(key, name));
    }
    return byName.get(name)!;
  }

  /** Whether the compiler will accept the key for a request, which the old container never checked. */
  satisfies(request: Request, isStrict: boolean): boolean {
    const { key, wanted, isOptional, isMany } = request;
    if (wanted === undefined) return true;
    if (isStrict && isOptional && !isMany && !this.checker.isTypeAssignableTo(this.checker.getUndefinedType(), wanted))
      return false;
    const demand = this.demandOf(request);
    const instance = key?.classSymbol && this.instanceOf(key.classSymbol);
    return !demand || !instance || this.checker.isTypeAssignableTo(instance, demand);
  }

  /** The name that the project writes for a type. The compiler would spell out its default arguments, or its alias. */
  writtenNameOf(key: Key, type: ts.Type): ts.Symbol | undefined {
    const annotations = key.requests.map(({ node }) => (node as Partial<ts.ParameterDeclaration>).type);
    const written = [...key.bindings.map(({ typeArgument }) => typeArgument), ...annotations].find(
      (node): node is ts.TypeReferenceNode =>
        node !== undefined &&
        ts.isTypeReferenceNode(node) &&
        !node.typeArguments &&
        this.checker.getTypeFromTypeNode(node) === type,
    );
    return written && this.reader.project.symbolAt(written.typeName);
  }

  /** Whether anything that asks for the key expects a certain type. */
  isDemanded(key: Key): boolean {
    return [...key.requests, ...this.requestsThroughAliases(key)].some((request) => this.demandOf(request));
  }

  isPromise(type: ts.Type): boolean {
    return this.checker.getAwaitedType(type) !== type;
  }

  resultOf(callable: ts.Node): ts.Type | undefined {
    return this.checker.getTypeAtLocation(callable).getCallSignatures()[0]?.getReturnType();
  }

  private find(key: Key, name: string | undefined): ts.Type[] {
    const { checker } = this;
    const bindings = key.bindings.filter((binding) => name === undefined || binding.name === name);
    const requests = key.requests.filter(
      (request) => name === undefined || request.name === name || request.computedName,
    );
    const stated = bindings.flatMap(({ typeArgument }) =>
      typeArgument && !this.isOldFactoryType(typeArgument) ? [checker.getTypeFromTypeNode(typeArgument)] : [],
    );
    const demands = unique(
      [...requests, ...this.requestsThroughAliases(key)].flatMap((each) => this.demandOf(each) ?? []),
    );
    const supplies = unique(bindings.flatMap((binding) => this.supplyOf(binding) ?? []));
    // What a binding makes of an `unknown` from the old container will have a better type once that call is rewritten.
    const isCertain = ({ resolves = [] }: Binding): boolean =>
      resolves.every(({ wanted }) => !wanted || saysSomething(wanted));
    const certain = unique(bindings.filter(isCertain).flatMap((binding) => this.supplyOf(binding) ?? []));
    const interfaces = bindings.flatMap((binding) => this.interfacesOf(binding));
    const widened = supplies.map((type) => checker.getWidenedType(checker.getBaseTypeOfLiteralType(type)));
    return unique([...stated, ...demands, ...interfaces, ...widened])
      .filter(saysSomething)
      .filter((type) => certain.every((supply) => checker.isTypeAssignableTo(supply, type)))
      .filter((type) => demands.every((demand) => checker.isTypeAssignableTo(type, demand)));
  }

  /** `interfaces.Factory<T>` says less than the function itself does, and would keep the old library imported. */
  private isOldFactoryType(node: ts.TypeNode): boolean {
    return ts.isTypeReferenceNode(node) && (this.reader.library.nameOf(node.typeName)?.endsWith('Factory') ?? false);
  }

  private requestsThroughAliases(target: Key): Request[] {
    return target.requests.flatMap((request) => this.aliasKeys.get(request)?.requests ?? []);
  }

  private demandOf({ wanted, isMany, isOptional }: Request): ts.Type | undefined {
    if (wanted === undefined || !saysSomething(wanted)) return undefined;
    const whole = isOptional || isMany ? wanted.getNonNullableType() : wanted;
    const type = isMany ? whole.getNumberIndexType() : whole;
    return type && saysSomething(type) ? type : undefined;
  }

  private supplyOf(binding: Binding): ts.Type | undefined {
    const { checker } = this;
    const { source } = binding;
    const stated = statedTypeOf(binding);
    if (stated !== undefined && !this.isOldFactoryType(stated)) return checker.getTypeFromTypeNode(stated);
    switch (source.kind) {
      case 'class':
        return this.instanceOf(source.injectable.symbol);
      case 'value':
        return checker.getTypeAtLocation(source.expression);
      case 'factory': {
        const result = this.resultOf(source.expression);
        return result && this.reader.library.awaitsPromises ? checker.getAwaitedType(result) : result;
      }
      case 'alias': {
        const { key } = source.target;
        return key?.classSymbol ? this.instanceOf(key.classSymbol) : key && this.fitting(key)[0];
      }
      default:
        return undefined;
    }
  }

  /** A generic class fits whatever its arguments must be. */
  private instanceOf(symbol: ts.Symbol): ts.Type | undefined {
    const type = this.checker.getDeclaredTypeOfSymbol(symbol) as ts.InterfaceType;
    return type.typeParameters?.length ? undefined : type;
  }

  private interfacesOf({ source }: Binding): ts.Type[] {
    const clauses = source.kind === 'class' ? (source.injectable.declaration.heritageClauses ?? []) : [];
    return clauses.flatMap(({ types }) => types.map((type) => this.checker.getTypeAtLocation(type)));
  }
}

/** The `T` of `bind<T>`, where a value or the parameters of a function that a factory returns have their types from it. */
export function statedTypeOf(binding: Binding): ts.TypeNode | undefined {
  const { source, typeArgument } = binding;
  const callback = callbackOf(binding);
  return source.kind === 'value' || (callback && hasUntypedParameter(callback)) ? typeArgument : undefined;
}

export function hasUntypedParameter({ body }: Callback): boolean {
  return descendants(body, ts.isParameter).some(({ type }) => !type);
}

function saysSomething({ flags }: ts.Type): boolean {
  return (flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Never | ts.TypeFlags.TypeParameter)) === 0;
}

function unique<T>(items: readonly T[]): T[] {
  return [...new Set(items)];
}
