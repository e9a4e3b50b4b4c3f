import { ts } from 'ts-morph';
import type { Draft } from '../editing/draft.ts';
import { declarationOfClass, isConcrete, nameOfSymbol } from '../project/classes.ts';
import type { NodeRemark } from '../project/outcome.ts';
import { isOwn, type Project } from '../project/project.ts';
import { KeyFinder } from './key-finder.ts';
import { classOutOfReach, keyOutOfReach, notConcrete, overloaded, restParameter, Undecided } from './messages.ts';
import { classNeededBy, keysIn, type Hole, type Need } from './needs.ts';
import { readStaticInject } from './static-inject.ts';

/** How to build one class. */
export interface Recipe {
  readonly symbol: ts.Symbol;
  readonly declaration: ts.ClassLikeDeclaration;
  /** Undefined if its `static inject` is the list. */
  readonly list: readonly Need[] | undefined;
  /** Its plain values, by the position of their parameters. */
  readonly holes: ReadonlyMap<number, Hole>;
  readonly neededClasses: readonly ts.Symbol[];
  /** If there is any, the class cannot be built. */
  readonly faults: readonly NodeRemark[];
}

/** Reads the recipe of each class once. */
export class Recipes {
  private readonly recipes = new Map<ts.Symbol, Recipe>();
  private readonly keys: KeyFinder;

  constructor(
    private readonly project: Project,
    /** The generated file, which must be able to import all that a recipe names. */
    private readonly draft: Draft,
  ) {
    this.keys = new KeyFinder(project);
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
        const need = this.needOf(parameter);
        list.push(need);
        if (need.kind === 'argument') holes.set(position, need);
      } catch (error) {
        if (!(error instanceof Undecided)) throw error;
        const written = parameter.valueDeclaration;
        const node = written && isOwn(written.getSourceFile()) ? written : (declaration.name ?? declaration);
        const title = parameter.name.startsWith('__') ? position + 1 : parameter.name;
        faults.push({ kind: 'error', node, message: `Parameter ${title} of ${name} ${error.message}` });
      }
    }
    while (list.at(-1)?.kind === 'default') list.pop();
    return { ...empty, list, holes, faults, neededClasses: list.flatMap((need) => classNeededBy(need) ?? []) };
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
