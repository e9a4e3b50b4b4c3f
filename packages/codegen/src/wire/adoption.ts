import { ts } from 'ts-morph';
import type { Reference } from '../editing/draft.ts';
import type { Drafts } from '../editing/drafts.ts';
import { classAt } from '../project/classes.ts';
import type { Project } from '../project/project.ts';
import { bare, descendants, lastNameOf } from '../project/syntax.ts';
import { cover } from './coverage.ts';
import type { Loading } from './loading.ts';
import type { Need } from './needs.ts';
import type { Recipes } from './recipes.ts';
import type { Uses, WiredCall } from './uses.ts';

/** A class with a dependency list that is written out. */
export interface Listing extends WiredCall {
  readonly type: ts.Expression;
  readonly list: ts.ArrayLiteralExpression;
}

/** The lists that say just what their constructors' types say. Like a list, each call of `wired` is a component. */
export function adoptableLists(project: Project, recipes: Recipes, uses: Uses, drafts: Drafts, out: string): Listing[] {
  const calls = project.sources.flatMap((source) => descendants(source, ts.isCallExpression));
  const verbs = [...uses.registrations, ...calls.filter(({ expression }) => lastNameOf(expression) === 'useClass')];
  const listings = verbs.flatMap((call) => listingIn(project, call) ?? []);

  return listings.filter(({ symbol, list }) => {
    const isOwnFile = drafts.exports.manifestOf(list.getSourceFile().fileName) === drafts.exports.manifestOf(out);
    if (!isOwnFile || /\/[/*]/.test(list.getFullText())) return false;
    const { list: derived, faults } = recipes.of(symbol);
    return faults.length === 0 && derived !== undefined && areSame(project, list.elements, derived);
  });
}

/** Leaves out the lists for which the generated file would import a test, or might be called before it has loaded. */
export function safeToAdopt(
  listings: readonly Listing[],
  project: Project,
  recipes: Recipes,
  uses: Uses,
  loading: Loading,
): Listing[] {
  const outsideTests = listings.filter(({ symbol }) => loading.testImports([recipes.of(symbol)]).length === 0);
  if (outsideTests.length === 0) return [];
  const wired = [...uses.wired, ...outsideTests];
  const inCircle = loading.callsInCircle(cover(project, recipes, { ...uses, wired }).recipes, wired);
  return outsideTests.filter(({ call }) => !inCircle.includes(call));
}

function listingIn(project: Project, call: ts.CallExpression): Listing | undefined {
  const position = call.arguments.findIndex(ts.isArrayLiteralExpression);
  const type = call.arguments[position - 1];
  const list = call.arguments[position] as ts.ArrayLiteralExpression;
  const symbol = type && classAt(project, type);
  return symbol && { symbol, call, type, list };
}

/** Puts `wired(Type)` in the place of a list. */
export function adopt({ call, type, list }: Listing, drafts: Drafts, out: string): void {
  const draft = drafts.of(call);
  const wired = `${draft.fromFile(out, 'wired')}(${type.getText()})`;
  const isOwnKey = lastNameOf(call.expression) === 'register' && call.arguments[0] === type;
  if (lastNameOf(call.expression) === 'useClass') draft.replace(call, wired);
  else if (isOwnKey) draft.replace(list, wired);
  else draft.replaceRange(type.getStart(), list.end, wired);
}

function areSame(project: Project, written: readonly ts.Expression[], needs: readonly Need[]): boolean {
  return written.length === needs.length && needs.every((need, index) => isSame(project, bare(written[index]!), need));
}

function isSame(project: Project, written: ts.Expression, need: Need): boolean {
  if (need.kind === 'argument') return need.otherwise !== undefined && isSame(project, written, need.otherwise);
  if (need.kind === 'default') return false;
  if (need.kind === 'constant') return project.symbolAt(written)?.name === need.name;
  if (need.kind === 'class' || need.kind === 'token') return refersTo(project, written, need.key);
  if (!ts.isCallExpression(written)) return false;
  const { expression, arguments: args } = written;
  if (need.kind === 'helper') {
    return project.symbolAt(expression)?.name === need.helper && areSame(project, args, [need.inner]);
  }
  const isMember = ts.isPropertyAccessExpression(expression) && refersTo(project, expression.expression, need.key);
  return isMember && need.kind === 'member' && areSame(project, args, need.args);
}

function refersTo(project: Project, written: ts.Expression, { symbol, members: [member] = [] }: Reference): boolean {
  if (member === undefined) return project.symbolAt(written) === symbol;
  if (!ts.isPropertyAccessExpression(written)) return false;
  return written.name.text === member && project.symbolAt(written.expression) === symbol;
}
