import type { ts } from 'ts-morph';
import { declarationOfClass, isConcrete, nameOfSymbol } from '../project/classes.ts';
import { isInstalled } from '../project/compiler-host.ts';
import { compareText, type NodeRemark } from '../project/outcome.ts';
import type { Project } from '../project/project.ts';
import { valuesMissing } from './messages.ts';
import { classNeededBy } from './needs.ts';
import type { Recipe, Recipes } from './recipes.ts';
import { registeredClasses, type Uses, type WiredCall } from './uses.ts';

/** What the generated file holds. */
export interface Coverage {
  readonly recipes: readonly Recipe[];
  /** The classes that `autoWiring` may supply. */
  readonly supplied: ReadonlySet<ts.Symbol>;
  readonly faults: readonly NodeRemark[];
}

/**
 * Follows the wired classes to the concrete classes that they need. One that the project registers by hand is covered
 * too if it can be, since that registration may be only a test's. If it cannot be, that is no fault.
 */
export function cover(project: Project, recipes: Recipes, uses: Uses): Coverage {
  const roots = new Set(uses.wired.map(({ symbol }) => symbol));
  const registered = registeredClasses(project, uses);
  const mayBeSupplied = (symbol: ts.Symbol): boolean =>
    isConcrete(project, symbol) && !isInstalled(declarationOfClass(symbol)!.getSourceFile().fileName);

  function reach(starts: Iterable<ts.Symbol>, follows: (symbol: ts.Symbol) => boolean): Recipe[] {
    const reached = new Set(starts);
    for (const symbol of reached) {
      for (const needed of recipes.of(symbol).neededClasses.filter(follows)) reached.add(needed);
    }
    return Array.from(reached, (symbol) => recipes.of(symbol));
  }

  const mustBeSupplied = (symbol: ts.Symbol): boolean => !registered.has(symbol) && mayBeSupplied(symbol);
  const neededByCalls = uses.wired.flatMap((call) => classesNeededBy(call, recipes.of(call.symbol)));
  const below = reach(neededByCalls.filter(mustBeSupplied), mustBeSupplied);
  const required = [...new Set([...Array.from(roots, (symbol) => recipes.of(symbol)), ...below])];
  const faults = [
    ...required.flatMap((recipe) => recipe.faults),
    ...required
      .filter(({ symbol }) => !roots.has(symbol))
      .flatMap((recipe) => lackOfValues(recipe, recipe.declaration.name ?? recipe.declaration)),
    ...uses.wired
      .filter(({ call }) => call.arguments.length < 2)
      .flatMap(({ symbol, call }) => lackOfValues(recipes.of(symbol), call)),
  ];

  const sound = reach(roots, mayBeSupplied).filter((recipe) => recipe.faults.length === 0);
  const needed = new Set(sound.flatMap(({ neededClasses }) => neededClasses));
  const suppliable = sound.filter((recipe) => needed.has(recipe.symbol) && requiredValues(recipe).length === 0);
  const supplied = new Set(suppliable.map(({ symbol }) => symbol).filter(mayBeSupplied));
  const covered = sound.filter(({ symbol }) => roots.has(symbol) || supplied.has(symbol));
  return { recipes: covered.sort(byNameAndFile), supplied, faults };
}

/** A call does not need the class of a parameter that it gives by name. */
function classesNeededBy({ given = [] }: WiredCall, { list, neededClasses }: Recipe): readonly ts.Symbol[] {
  if (list === undefined) return neededClasses;
  const inferred = list.filter((need) => need.kind !== 'argument' || !given.includes(need.name));
  return inferred.flatMap((need) => classNeededBy(need) ?? []);
}

export function requiredValues({ holes }: Recipe): string[] {
  return [...holes.values()].filter(({ isOptional }) => !isOptional).map(({ name }) => name);
}

function lackOfValues(recipe: Recipe, node: ts.Node): NodeRemark[] {
  const names = requiredValues(recipe);
  return names.length === 0
    ? []
    : [{ kind: 'error', node, message: valuesMissing(nameOfSymbol(recipe.symbol), names) }];
}

function byNameAndFile(a: Recipe, b: Recipe): number {
  const fileOf = ({ declaration }: Recipe): string => declaration.getSourceFile().fileName;
  return compareText(nameOfSymbol(a.symbol), nameOfSymbol(b.symbol)) || compareText(fileOf(a), fileOf(b));
}
