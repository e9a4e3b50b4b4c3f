import type { ts } from 'ts-morph';
import type { Draft } from '../../editing/draft.ts';
import type { Drafts } from '../../editing/drafts.ts';
import { freeName } from '../../editing/import-list.ts';
import { propertyAccess, propertyKey, quoted } from '../../editing/style.ts';
import { pascalCase } from '../../project/classes.ts';
import { compareText, type NodeRemark } from '../../project/outcome.ts';
import { bare, isIdentifierName } from '../../project/syntax.ts';
import type { Home, Key } from '../model.ts';
import type { Division } from '../planning/division.ts';
import type { Facts } from '../planning/facts.ts';
import { Homes } from '../planning/homes.ts';
import type { KeyTypes } from '../planning/key-types.ts';
import type { Names } from './names.ts';
import { typeText } from './type-text.ts';

/**
 * Gives strings and symbols their tokens. A constant that serves only as a key becomes the token itself. Any other key,
 * and each name of a key, gets an entry in a new table.
 */
export class KeyWriter {
  private readonly homes: Homes;
  private readonly converted = new Map<Key, Home>();
  private readonly entryNames = new Map<Key, Map<string | undefined, string>>();
  private readonly takenNames = new Set<string>();
  private readonly entries: string[] = [];
  private table: Draft | undefined;

  constructor(
    private readonly facts: Facts,
    private readonly types: KeyTypes,
    private readonly names: Names,
    private readonly drafts: Drafts,
    private readonly remarks: NodeRemark[],
  ) {
    this.homes = new Homes(facts.reader);
  }

  /** It comes before all other edits. What still speaks to the old container then passes the token's `id`. */
  convertConstants(division: Division): void {
    const { keys } = this.facts.reader;
    for (const key of keys.all) {
      const isMortises = !division.staying.has(key) && key.bindings.length + key.requests.length > 0;
      const isTaken = this.facts.consumersOf(key).some((consumer) => division.moves(consumer));
      const home = isMortises || isTaken ? this.homes.convertibleOf(key) : undefined;
      if (home === undefined) continue;
      const draft = this.drafts.of(home);
      draft.replace(home.initializer, this.tokenFor(key, undefined, bare(home.initializer).getText(), draft));
      this.converted.set(key, home);
    }
    for (const [expression, key] of keys.expressions) {
      const home = this.converted.get(key);
      if (home !== undefined && this.homes.homeAt(expression) === home)
        this.drafts.of(expression).insertAfter(expression, '.id');
    }
  }

  /** The key in Mortise of a binding, or of one of its names. */
  codeOf(key: Key, name: string | undefined, draft: Draft): string {
    const home = this.converted.get(key);
    if (name === undefined && key.classSymbol) return this.names.refer({ symbol: key.classSymbol }, draft);
    if (name === undefined && home) return this.names.refer(this.homes.referenceTo(home)!, draft);
    return propertyAccess(draft.fromFile(this.names.pathOf('keys'), 'KEYS'), this.entryFor(key, name), draft.style);
  }

  finishTable(): void {
    if (this.table === undefined) return;
    const { indent, semicolon } = this.table.style;
    const entries = this.entries.sort(compareText).map((entry) => `${indent}${entry},`);
    this.table.append('export const KEYS = {', ...entries, `}${semicolon}`);
  }

  private entryFor(key: Key, name: string | undefined): string {
    const byName = this.entryNames.get(key) ?? new Map<string | undefined, string>();
    this.entryNames.set(key, byName);
    if (byName.has(name)) return byName.get(name)!;

    this.table ??= this.drafts.create(this.names.pathOf('keys'));
    const label = isIdentifierName(key.label) ? key.label : pascalCase(key.label);
    const entry = freeName(name === undefined ? label : pascalCase(`${name} ${label}`), this.takenNames);
    this.takenNames.add(entry);
    byName.set(name, entry);
    const id = name === undefined ? this.idOf(key, this.table) : quoted(`${key.label} ${name}`, this.table.style);
    this.entries.push(`${propertyKey(entry, this.table.style)}: ${this.tokenFor(key, name, id, this.table)}`);
    return entry;
  }

  private idOf({ literal, homes: [home] }: Key, draft: Draft): string {
    if (literal === undefined) {
      this.refuseCircle(home!);
      return this.names.refer(this.homes.referenceTo(home!)!, draft);
    }
    const text = quoted(literal.text, draft.style);
    return literal.kind === 'string' ? text : `Symbol.for(${text})`;
  }

  /** The table must import the symbol's file, which must then not import the table. */
  private refuseCircle(home: Home): void {
    const { sites, resolves } = this.facts.reader.application;
    const file = home.getSourceFile();
    if (![...sites, ...resolves].some(({ node }) => node.getSourceFile() === file)) return;
    const message = `This symbol has other uses, so its token must be in another file, and the two would import each other.
Fix: Move the symbols to a file that does not use the container.`;
    this.remarks.push({ kind: 'error', node: home, message });
  }

  /** A shared token is the same key for every copy of a string or symbol, as it was in the old container. */
  private tokenFor(key: Key, name: string | undefined, id: string, draft: Draft): string {
    const make = draft.fromPackage('@mortise/core', name === undefined ? 'sharedToken' : 'token');
    return `${make}<${this.typeOf(key, name, draft)}>(${id})`;
  }

  private typeOf(key: Key, name: string | undefined, draft: Draft): string {
    for (const type of this.types.fitting(key, name)) {
      const symbol = this.types.writtenNameOf(key, type);
      if (symbol && this.names.canRefer({ symbol }, draft)) return this.names.refer({ symbol }, draft, 'type');
      const text = typeText(this.facts.reader.project.checker, type, this.names, draft);
      if (text !== undefined) return text;
    }
    if (!this.types.isDemanded(key)) return 'unknown';
    const node: ts.Node = (key.bindings[0] ?? key.requests[0]!).node;
    const message = `No type fits all that binds and asks for ${key.label}, so its token has the type any.`;
    this.remarks.push({ kind: 'note', node, message });
    return 'any';
  }
}
