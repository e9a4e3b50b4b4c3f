import { ts } from 'ts-morph';
import type { Draft } from '../editing/draft.ts';
import { declarationOfClass, isConcrete, nameOfSymbol } from '../project/classes.ts';
import type { NodeRemark } from '../project/outcome.ts';
import { isOwn, type Project } from '../project/project.ts';
import { KeyFinder } from './key-finder.ts';
import { classOutOfReach, howToGive, keyOutOfReach, notConcrete, overloaded } from './messages.ts';
import { restParameter, Undecided } from './messages.ts';
import { classNeededBy, keysIn, type Hole, type Need } from './needs.ts';
import { readStaticInject } from './static-inject.ts';
import type { WiredCall } from './uses.ts';

/** How to build one class. */
export interface Recipe {
  readonly symbol: ts.Symbol;
  readonly declaration: ts.ClassLikeDeclaration;
  /** Undefined if its `static inject` is the list. */
  readonly list: readonly Need[] | undefined;
  /** The parameters that are given by name, by their positions. */
  readonly holes: ReadonlyMap<number, Hole>;
  readonly neededClasses: readonly ts.Symbol[];
  /** If there is any, the class cannot be built. */
  readonly faults: readonly NodeRemark[];
}

/** Reads the recipe of each class once. */
export class Recipes {
  private readonly recipes = new Map<ts.Symbol, Recipe>();
  private readonly keys: KeyFinder;
  /** For each class, the names that any call of `wired` gives. */
  private readonly given = new Map<ts.Symbol, string[]>();

  constructor(
    private readonly project: Project,
    /** The generated file, which must be able to import all that a recipe names. */
    private readonly draft: Draft,
    calls: readonly WiredCall[],
  ) {
    this.keys = new KeyFinder(project);
    for (const { symbol, given = [] } of calls) this.given.set(symbol, [...(this.given.get(symbol) ?? []), ...given]);
  }

  of(symbol: ts.Symbol): Recipe {
    const recipe = this.recipes.get(symbol) ?? this.read(symbol);
    this.recipes.set(symbol, recipe);
    return recipe;
  }

  private read(symbol: ts.Symbol): Recipe {
    const declaration = declarationOfClass(symbol)!;
    const name = nameOfSymbol(symbol);
    const empty = { symbol, declaration, list: undefined, holes: new Map(), neededClasses: [], faults: [] };
    const faulty = (message: string): Recipe => {
      return { ...empty, faults: [{ kind: 'error', node: declaration.name ?? declaration, message }] };
    };
    if (!isConcrete(this.project, symbol)) return faulty(notConcrete(name));
    if (this.draft.refer({ symbol }) === undefined) return faulty(classOutOfReach(name));
    const declared = readStaticInject(this.project, declaration);
    if (declared !== undefined) return { ...empty, ...declared };
    const [signature, ...others] = this.project.checker.getTypeOfSymbol(symbol).getConstructSignatures();
    if (others.length > 0) return faulty(overloaded(name));

    const list: Need[] = [];
    const holes = new Map<number, Hole>();
    const faults: NodeRemark[] = [];
    for (const [position, parameter] of (signature?.parameters ?? []).entries()) {
      try {
        const need = this.given.get(symbol)?.includes(parameter.name)
          ? this.holeFor(parameter)
          : this.needOf(parameter);
        list.push(need);
        if (need.kind === 'argument') holes.set(position, need);
      } catch (error) {
        if (!(error instanceof Undecided)) throw error;
        const written = parameter.valueDeclaration;
        const node = written && isOwn(written.getSourceFile()) ? written : (declaration.name ?? declaration);
        const ownName = parameter.name.startsWith('__') ? undefined : parameter.name;
        const message = `Parameter ${ownName ?? position + 1} of ${name} ${error.explain(howToGive(name, ownName))}`;
        faults.push({ kind: 'error', node, message });
      }
    }
    while (list.at(-1)?.kind === 'default') list.pop();
    return { ...empty, list, holes, faults, neededClasses: list.flatMap((need) => classNeededBy(need) ?? []) };
  }

  /** Every call must name a parameter whose type has no certain key. */
  private holeFor(parameter: ts.Symbol): Hole {
    const { name, valueDeclaration } = parameter;
    if ((valueDeclaration as ts.ParameterDeclaration | undefined)?.dotDotDotToken) throw restParameter();
    try {
      const otherwise = this.needOf(parameter);
      return otherwise.kind === 'argument' ? otherwise : { kind: 'argument', name, isOptional: true, otherwise };
    } catch (error) {
      if (!(error instanceof Undecided)) throw error;
      return { kind: 'argument', name, isOptional: false };
    }
  }

  /** The symbol has the type as this class sees it, with the type arguments of a base class filled in. */
  private needOf(parameter: ts.Symbol): Need {
    const declaration = parameter.valueDeclaration as ts.ParameterDeclaration | undefined;
    if (declaration?.dotDotDotToken) throw restParameter();
    const written = { type: this.project.checker.getTypeOfSymbol(parameter), node: declaration?.type };
    const hasDefault = declaration?.initializer !== undefined || declaration?.questionToken !== undefined;
    const need = this.keys.forParameter(parameter.name, written, hasDefault);
    const hidden = keysIn(need).find((key) => this.draft.refer(key) === undefined);
    if (hidden === undefined) return need;
    const { symbol } = hidden;
    throw keyOutOfReach(nameOfSymbol(symbol), this.project.describePlace(symbol.valueDeclaration!));
  }
}
