import { checkSnippets } from '@mortise/test-helpers/compiler';
import { expect, test } from 'vitest';

const using = (statement) => `
  import { Container, token, useClass } from '@mortise/core';
  import { inNewScope, type InNewScope } from '@mortise/lifestyles';
  import { commitHooks, useTransaction, type CommitHooks } from '@mortise/transactions';
  interface Session { write(row: string): void; savepoint<T>(callback: (tx: Session) => Promise<T>): Promise<T> }
  declare class Db { transaction<T>(callback: (tx: Session) => Promise<T>): Promise<T>; begin(): Promise<Session> }
  const Tx = token<Session>('Tx');
  const Wrong = token<{ read(): string }>('Wrong');
  const container = new Container();
  ${statement}`;

const steps = '{ begin: (db) => db.begin(), commit: (tx) => tx.write("c"), rollback: (tx) => tx.write("r") }';

const right = {
  callback: 'container.register(Tx, useTransaction([Db], (db, run) => db.transaction(run)));',
  options: `container.register(Tx, useTransaction([Db], (db, run) => db.transaction(run), {
    nested: (outer, run) => outer.savepoint(run), beforeCommit: (tx) => tx.write('check') }));`,
  steps: `container.register(Tx, useTransaction([Db], ${steps}));`,
  wrapped: `container.register(token<{ tx: Session }>('Wrapped'),
    useTransaction([Db], (db, run) => db.transaction((tx) => run({ tx }))));`,
  resultDropped: 'container.register(Tx, useTransaction([Db], async (db, run) => { await db.transaction(run); }));',
  hooks: 'class A { constructor(hooks: CommitHooks) {} } useClass(A, [commitHooks]);',
  newScope: `class A { constructor(readonly inScope: InNewScope<Session>) {} } useClass(A, [inNewScope(Tx)]);
    const result: Promise<number> = container.get(inNewScope(Tx))(async (tx) => (tx.write('a'), 1));`,
};

const wrong = {
  callbackKey: 'container.register(Wrong, useTransaction([Db], (db, run) => db.transaction(run)));',
  stepsKey: `container.register(Wrong, useTransaction([Db], ${steps}));`,
  dependency: 'useTransaction([Date], (db, run) => db.transaction(run));',
  noPromise: 'useTransaction([Db], (db, run) => { db.transaction(run); });',
  option: 'useTransaction([Db], (db, run) => db.transaction(run), { beforeCommit: (tx) => tx.read() });',
  noRollback: 'useTransaction([Db], { begin: (db: Db) => db.begin(), commit() {} });',
  newScopeService: 'class A { constructor(inScope: InNewScope<Date>) {} } useClass(A, [inNewScope(Tx)]);',
};

test("a key is checked against the library's transaction, and so are the options", () => {
  const snippets = Object.entries({ ...right, ...wrong }).map(([name, statement]) => [name, using(statement)]);
  const messages = checkSnippets(Object.fromEntries(snippets));
  for (const name of Object.keys(right)) expect(messages[name], name).toEqual([]);
  for (const name of Object.keys(wrong)) expect(messages[name], name).not.toEqual([]);
  expect(messages.callbackKey.join()).toContain("'read' is missing");
});

test('that holds for the real libraries too', () => {
  const library = (imports, db, begin) => `${imports}
    import { Container, token } from '@mortise/core';
    import { useTransaction } from '@mortise/transactions';
    new Container().register(token<{ isWrong: true }>('Tx'), useTransaction([token<${db}>('Db')], (db, run) => ${begin}));`;
  const messages = checkSnippets({
    drizzle: library(
      "import type { NodePgDatabase } from 'drizzle-orm/node-postgres';",
      'NodePgDatabase',
      'db.transaction(run)',
    ),
    kysely: library("import type { Kysely } from 'kysely';", 'Kysely<object>', 'db.transaction().execute(run)'),
    knex: library("import type { Knex } from 'knex';", 'Knex', 'db.transaction(run)'),
    typeorm: library("import type { DataSource } from 'typeorm';", 'DataSource', 'db.transaction(run)'),
  });
  for (const [name, found] of Object.entries(messages)) expect(found.join(), name).toContain("'isWrong' is missing");
});
