import { ts } from 'ts-morph';
import type { Reference } from '../editing/draft.ts';
import type { Drafts } from '../editing/drafts.ts';
import { classAt } from '../project/classes.ts';
import type { Project } from '../project/project.ts';
import { bare, descendants, lastNameOf } from '../project/syntax.ts';
import type { Need } from './needs.ts';
import type { Recipes } from './recipes.ts';
import type { Uses, WiredCall } from './uses.ts';

/** A class with a dependency list that is written out. */
interface Listing {
  readonly symbol: ts.Symbol;
  readonly call: ts.CallExpression;
  readonly type: ts.Expression;
  readonly list: ts.ArrayLiteralExpression;
}

/** Puts `wired(Type)` in the place of each list that says just what the constructor's types say. */
export function adoptLists(project: Project, recipes: Recipes, uses: Uses, drafts: Drafts, out: string): WiredCall[] {
  const calls = project.sources.flatMap((source) => descendants(source, ts.isCallExpression));
  const verbs = [...uses.registrations, ...calls.filter(({ expression }) => lastNameOf(expression) === 'useClass')];
  const listings = verbs.flatMap((call) => listingIn(project, call) ?? []);

  // `wired` gives one provider for a class, so two lists that each have their own instance would come to share one.
  const counts = new Map<ts.Symbol, number>();
  for (const { symbol } of [...listings, ...uses.wired]) counts.set(symbol, (counts.get(symbol) ?? 0) + 1);

  const adopted = listings.filter(({ symbol, list }) => {
    const isOwnFile = drafts.exports.manifestOf(list.getSourceFile().fileName) === drafts.exports.manifestOf(out);
    if (counts.get(symbol) !== 1 || !isOwnFile || /\/[/*]/.test(list.getFullText())) return false;
    const { list: derived, faults } = recipes.of(symbol);
    return faults.length === 0 && derived !== undefined && areSame(project, list.elements, derived);
  });
  for (const listing of adopted) rewrite(listing, drafts, out);
  return adopted;
}

function listingIn(project: Project, call: ts.CallExpression): Listing | undefined {
  const position = call.arguments.findIndex(ts.isArrayLiteralExpression);
  const type = call.arguments[position - 1];
  const list = call.arguments[position] as ts.ArrayLiteralExpression;
  const symbol = type && classAt(project, type);
  return symbol && { symbol, call, type, list };
}

function rewrite({ call, type, list }: Listing, drafts: Drafts, out: string): void {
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
  if (need.kind === 'argument') return false;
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
