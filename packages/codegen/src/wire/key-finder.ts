import { ts } from 'ts-morph';
import { declarationOfClass, nameOfSymbol } from '../project/classes.ts';
import type { Project } from '../project/project.ts';
import { currentOrLazy, Keyless, noKey, notAKey, notOptional, severalKeys, Undecided } from './messages.ts';
import { plainValueInside, unknowable, unknownType } from './messages.ts';
import { MortiseTypes } from './mortise-types.ts';
import { isCollection, isDeferring, isKey, type Helper, type Need } from './needs.ts';
import { Tokens, type Declared } from './tokens.ts';
import { argumentsOf, isPlainValue, ownArgumentsOf, resultOf, symbolOf, withoutUndefined } from './written-type.ts';
import type { WrittenType } from './written-type.ts';

/** The language's generic types that stand for a collection of their first argument. */
const COLLECTIONS = new Map<string, Helper>([
  ['Array', 'arrayOf'],
  ['ReadonlyArray', 'arrayOf'],
  ['Iterable', 'all'],
  ['AsyncIterable', 'all'],
]);

/** Turns the type of a parameter into an entry of a dependency list. It throws `Undecided` rather than guess. */
export class KeyFinder {
  private readonly tokens: Tokens;
  private readonly mortiseTypes = new MortiseTypes();

  constructor(private readonly project: Project) {
    this.tokens = new Tokens(project);
  }

  forParameter(name: string, written: WrittenType, hasDefault: boolean): Need {
    try {
      return this.forKeyOrValue(name, written, hasDefault);
    } catch (error) {
      if (hasDefault && error instanceof Keyless) return { kind: 'default' };
      throw error;
    }
  }

  private forKeyOrValue(name: string, written: WrittenType, hasDefault: boolean): Need {
    const required = withoutUndefined(this.project, written);
    const isOptional = hasDefault || required !== undefined;
    const wanted = required ?? written;
    const need = isPlainValue(wanted.type) ? this.forPlainValue(wanted) : this.forType(wanted);
    if (need === undefined) return { kind: 'argument', name, isOptional };
    return isOptional ? this.optional(need, wanted) : need;
  }

  /** One `token<string>` must not fill every string, so only a type with a name of its own has a token. */
  private forPlainValue(written: WrittenType): Need | undefined {
    const hasOwnType = written.type.aliasSymbol !== undefined || (written.type.flags & ts.TypeFlags.EnumLike) !== 0;
    return this.tokenByName(written) ?? (hasOwnType ? this.tokenByType(written) : undefined);
  }

  private forType(written: WrittenType): Need {
    const required = withoutUndefined(this.project, written);
    if (required !== undefined) return this.optional(this.forType(required), required);
    if (written.type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) {
      const token = this.tokenByName(written);
      if (token !== undefined) return token;
      const fault = unknownType(this.describe(written));
      // A name that the compiler cannot find may well have a key.
      throw written.node && ts.isTypeReferenceNode(written.node) ? fault : new Keyless(fault.explain);
    }
    const need = isPlainValue(written.type) ? this.forPlainValue(written) : this.forObject(written);
    if (need !== undefined) return need;
    const symbol = symbolOf(this.project, written);
    if (symbol === undefined && isPlainValue(written.type)) throw plainValueInside(this.describe(written));
    const namesakes = symbol ? this.tokens.named(nameOfSymbol(symbol)) : [];
    const fault = noKey(this.describe(written), this.list(namesakes));
    const parts = written.type.isUnion() ? written.type.types : [];
    const mayHaveKey = namesakes.length > 0 || parts.some((type) => !this.isKeyless({ type, node: undefined }));
    throw mayHaveKey ? fault : new Keyless(fault.explain);
  }

  private isKeyless(written: WrittenType): boolean {
    try {
      this.forType(written);
      return false;
    } catch (error) {
      if (!(error instanceof Undecided)) throw error;
      return error instanceof Keyless;
    }
  }

  private forObject(written: WrittenType): Need | undefined {
    return (
      this.ownClass(written) ??
      this.tokenByName(written) ??
      this.tokenByType(written) ??
      this.member(written) ??
      this.mortiseType(written) ??
      this.collection(written) ??
      this.lazy(written)
    );
  }

  /** `Repository<Order>` and `Repository<User>` are one class at run time, so that cannot be the key of either. */
  private ownClass({ type, node }: WrittenType): Need | undefined {
    const symbol = type.getSymbol();
    const declaration = declarationOfClass(symbol);
    if (declaration === undefined || type.getProperty('prototype') !== undefined) return undefined;
    const written = node && ts.isTypeReferenceNode(node) && !node.typeArguments && this.project.symbolAt(node.typeName);
    const key = this.project.resolved(symbol!);
    return declaration.typeParameters === undefined || written === key
      ? { kind: 'class', key: { symbol: key } }
      : undefined;
  }

  private tokenByName(written: WrittenType): Need | undefined {
    const symbol = symbolOf(this.project, written);
    const fits = ({ kind, service }: Declared): boolean => kind === 'token' && this.serves(service, written.type);
    const token = symbol && this.only(this.namesakesOf(symbol, fits), written);
    return token && { kind: 'token', key: token.key };
  }

  private tokenByType(written: WrittenType): Need | undefined {
    const token = this.only(this.tokens.tokensOf(written.type), written);
    return token && { kind: 'token', key: token.key };
  }

  private member(written: WrittenType): Need | undefined {
    const symbol = symbolOf(this.project, written);
    const args = argumentsOf(this.project, written);
    if (symbol === undefined || args.length === 0) return undefined;
    const ofType = this.tokens.familiesOf(symbol);
    const fits = ({ kind, service }: Declared): boolean =>
      kind === 'family' && (service.aliasSymbol ?? service.getSymbol()) === symbol;
    const named = this.namesakesOf(symbol, fits);
    const family = this.only(named.length > 0 ? named : ofType, written);
    if (family === undefined) return undefined;
    const given = args.slice(0, this.arityOf(family) ?? args.length);
    return { kind: 'member', key: family.key, args: given.map((arg) => this.key(arg)) };
  }

  /** The length of a family's bounds. Its service may have further arguments, which follow from those. */
  private arityOf({ node }: Declared): number | undefined {
    const { checker } = this.project;
    const bounds = checker.getTypeArguments(checker.getTypeAtLocation(node) as ts.TypeReference)[1];
    return bounds && checker.isTupleType(bounds)
      ? checker.getTypeArguments(bounds as ts.TypeReference).length
      : undefined;
  }

  private mortiseType(written: WrittenType): Need | undefined {
    const meaning = this.mortiseTypes.meaningOf(written.type);
    if (meaning?.kind === 'unknowable') throw unknowable(this.describe(written), meaning.example);
    if (meaning?.kind !== 'helper') return meaning;
    const isInterface = written.type.getSymbol()?.name !== ts.InternalSymbolName.Type;
    const [subject] = (isInterface ? ownArgumentsOf : argumentsOf)(this.project, written);
    const { helper } = meaning;
    if (helper === 'lazy') return this.deferred(subject!);
    return { kind: 'helper', helper, inner: isDeferring(helper) ? this.forType(subject!) : this.key(subject!) };
  }

  private collection(written: WrittenType): Need | undefined {
    const symbol = written.type.getSymbol();
    const helper = symbol && this.isBuiltIn(symbol) ? COLLECTIONS.get(symbol.name) : undefined;
    const [element] = helper ? ownArgumentsOf(this.project, written) : [];
    if (helper === undefined || element === undefined) return undefined;
    const isEntries = symbol!.name === 'Iterable' && this.mortiseTypes.isEntry(element.type);
    if (!isEntries) return { kind: 'helper', helper, inner: this.key(element) };
    return { kind: 'helper', helper: 'entriesOf', inner: this.key(ownArgumentsOf(this.project, element)[0]!) };
  }

  private lazy(written: WrittenType): Need | undefined {
    const result = resultOf(written);
    if (result === undefined) return undefined;
    const need = this.deferred(result);
    const present = withoutUndefined(this.project, result);
    // `current(key)` has this type too, and differs in what it does outside a scope.
    if (present && isKey(this.forType(present))) throw currentOrLazy(this.nameOf(present));
    return need;
  }

  private deferred(result: WrittenType): Need {
    const symbol = result.type.getSymbol();
    const isPromise = symbol?.name === 'Promise' && this.isBuiltIn(symbol);
    if (!isPromise) return { kind: 'helper', helper: 'lazy', inner: this.forType(result) };
    const [awaited] = ownArgumentsOf(this.project, result);
    return { kind: 'helper', helper: 'lazyAsync', inner: this.forType(awaited!) };
  }

  private optional(inner: Need, written: WrittenType): Need {
    if (!isKey(inner) && !isCollection(inner)) throw notOptional(this.describe(written));
    return { kind: 'helper', helper: 'optional', inner };
  }

  private key(written: WrittenType): Need {
    const need = this.forType(written);
    if (!isKey(need)) throw notAKey(this.describe(written));
    return need;
  }

  /** The token beside the type if there is one, and else all that have its name. */
  private namesakesOf(symbol: ts.Symbol, fits: (declared: Declared) => boolean): readonly Declared[] {
    const twin = this.tokens.twinOf(symbol);
    return twin && fits(twin) ? [twin] : this.tokens.named(nameOfSymbol(symbol)).filter(fits);
  }

  /** Two interfaces of one name may look alike, and still mean different services. */
  private serves(service: ts.Type, wanted: ts.Type): boolean {
    const [given, asked] = [service, wanted].map((type) => type.aliasSymbol ?? type.getSymbol());
    const isNamesake = given !== asked && given?.name === asked?.name && given?.name !== ts.InternalSymbolName.Type;
    return !isNamesake && this.project.checker.isTypeAssignableTo(service, wanted);
  }

  private only(candidates: readonly Declared[], written: WrittenType): Declared | undefined {
    if (candidates.length > 1) throw severalKeys(this.describe(written), this.list(candidates));
    return candidates[0];
  }

  /** Whether a type is the language's, and no namesake from elsewhere. */
  private isBuiltIn({ declarations = [] }: ts.Symbol): boolean {
    return declarations.some((each) => this.project.program.isSourceFileDefaultLibrary(each.getSourceFile()));
  }

  private list(candidates: readonly Declared[]): string[] {
    return candidates.map(({ name, node }) => `${name} at ${this.project.describePlace(node)}`);
  }

  /** As it is written, because the compiler forgets that a `string` was called `User`. */
  private nameOf(written: WrittenType): string {
    return written.node?.getText() ?? this.describe(written);
  }

  private describe({ type, node }: WrittenType): string {
    const isUnresolved = node !== undefined && (type.flags & ts.TypeFlags.Any) !== 0;
    return isUnresolved ? node.getText() : this.project.checker.typeToString(type);
  }
}
