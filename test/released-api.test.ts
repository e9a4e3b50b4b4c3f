// Proves that the check of the released API can fail, on edited copies of the released core's declarations.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { missingValues, typeProblems } from '../scripts/released-api/compare.mjs';
import { readReleases } from '../scripts/released-api/releases.mjs';

const problemsAfter = (...edits) => problemsOf('90a33b2', edits);

function problemsOf(commit, edits) {
  const { folder: released, entries } = readReleases().find((release) => release.commit === commit);
  const core = Object.fromEntries(Object.entries(entries).filter(([entry]) => entry.startsWith('@mortise/core')));
  const folder = mkdtempSync(join(tmpdir(), 'mortise-api-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(join(released, 'core'), join(folder, 'core'), { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  const files = readdirSync(join(folder, 'core')).map((file) => join(folder, 'core', file));
  for (const [from, to] of edits) {
    const file = files.find((each) => from.test(readFileSync(each, 'utf8')));
    expect(file, `a declaration that matches ${from}`).toBeDefined();
    writeFileSync(file, readFileSync(file, 'utf8').replace(from, to));
  }
  const paths = Object.fromEntries(Object.entries(core).map(([entry, { types }]) => [entry, [join(folder, types)]]));
  return typeProblems({ folder: released, entries: core }, { paths, types: [] });
}

const adding = (name, member) => [new RegExp(`(interface|class) ${name}\\b.*\\{\\n`), `$&${member};\n`];

test('additions pass', () => {
  const made = ['Scope', 'Resolver', 'Host', 'Planner', 'GraphNode', 'Registration', 'Lifestyle', 'Container'];
  expect(
    problemsAfter(
      ...made.map((name) => adding(name, 'added(): void')),
      adding('Extension', 'around?(node: GraphNode, state: S): void'),
      adding('ContainerOptions', 'readonly added?: boolean'),
      [/createScope\(\)/, 'createScope(options?: { level?: Lifestyle })'],
      [/(interface Resolver [^]*?dispose)\(\)/, '$1(options?: { drain?: boolean })'],
      [/(disposed\?\(.*state: S)\)/, '$1, added: number)'],
      [/compile\?: boolean/, '$& | "lazy"'],
      [/type LifestyleDefinition =/, '$& { readonly name: string; readonly store: () => void } |'],
      [/declare function lazy</, 'export declare const added: number;\n$&'],
    ),
  ).toEqual([]);
});

test.each([
  ['a removed value', '@mortise/core: optional', [/(export \{.*) optional,/, '$1']],
  ['a removed type', '@mortise/core: Lazy', [/ type Lazy,/, '']],
  ['a value that became a type', 'optional', [/(export \{.*) optional,/, '$1 type optional,']],
  ['a removed member', 'Scope.onEnd', [/onEnd\(.*/, '']],
  ['a removed member of a class', 'Container.clone', [/clone\(\).*/, '']],
  ['a removed overload', 'useClass', [/declare function useClass<C.*/, '']],
  ['a removed option', 'ContainerOptions.autoVerify', [/readonly autoVerify\?.*/, '']],
  ['a removed inline option', 'family', [/readonly variance\?/, 'readonly other?: 1; readonly renamed?']],
  ['a removed hook', 'PlanningHooks.hint', [/hint\?\(.*/, '']],
  ['hooks that are no longer inherited', 'Extension', [/, ExecutionHooks<S> \{/, ' {']],
  ['a removed optional parameter', 'hostOf', [/(hostOf\(container: Container), verb\?: string/, '$1']],
  ['a removed form of a definition', 'LifestyleDefinition', [/readonly cache:/, 'readonly store:']],
  ['a narrowed parameter', 'mayKeep', [/(mayKeep\(lifestyle: Lifestyle) \| undefined/, '$1']],
  ['a narrowed parameter of a method', 'Host.nodeOf', [/nodeOf\(dependency: Injectable/, 'nodeOf(dependency: Class']],
  ['a new required parameter', 'Container.createScope', [/createScope\(\)/, 'createScope(level: string)']],
  ['a new required option', 'ContainerOptions', adding('ContainerOptions', 'readonly added: boolean')],
  ['a widened result', 'Host.nodeOf', [/(nodeOf\(.*GraphNode);/, '$1 | undefined;']],
  ['a widened argument of a hook', 'ExecutionHooks.created', [/(created\?\(node: GraphNode)/, '$1 | undefined']],
  ['a changed conditional type', 'Yield', [/(type Yield<I> = .*)unknown;/, '$1never;']],
  ['a new value of a union that callers read', 'Keep', [/type Keep =/, '$& "pool" |']],
])('%s fails', (_change, what, edit) => {
  expect(problemsAfter(edit).filter((problem) => problem.startsWith(`${what}: `))).not.toEqual([]);
});

test.each([
  ['a removed value', '@mortise/core/extend: failScope', [/(export \{.*) failScope,/, '$1']],
  ['a removed member', 'Host.drain', [/drain\(options.*/, '']],
  ['a new member of what tests write by hand', 'ScopeStatus', adding('ScopeStatus', 'added(): void')],
])('%s fails for a later release too', (_change, what, edit) => {
  expect(problemsOf('ed813e0', [edit]).filter((problem) => problem.startsWith(`${what}: `))).not.toEqual([]);
});

test('an export or an entry that is gone at run time fails', async () => {
  const entries = { kept: { values: ['a', 'b'] }, gone: { values: [] } };
  const load = async (entry) => (entry === 'kept' ? { a: 1, added: 2 } : Promise.reject(new Error('not exported')));
  expect(await missingValues(entries, load)).toEqual([
    'kept: b is gone at run time',
    'gone does not load: not exported',
  ]);
});
