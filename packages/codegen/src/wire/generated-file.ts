import { ts } from 'ts-morph';
import type { Draft } from '../editing/draft.ts';
import { array, between, call, laidOut, object, type Code } from '../editing/layout.ts';
import { quoted } from '../editing/style.ts';
import type { Project } from '../project/project.ts';
import { requiredValues, type Coverage } from './coverage.ts';
import { givenOr, ifRegistered, moduleCheck, staleness } from './generated-helpers.ts';
import { codeOf, mustNotBeSupplied } from './needs.ts';
import type { Recipe } from './recipes.ts';

export const HEADER =
  '// Written by "mortise wire" from the types of constructors. Run that again rather than edit this file.';

/** `id` tells this file's `autoWiring` from that of another package in the same container. */
export function writeGeneratedFile(project: Project, draft: Draft, { recipes, supplied }: Coverage, id: string): void {
  const { style } = draft;
  const type = (name: string): string => draft.fromPackage('@mortise/core', name, 'type');
  const extend = (name: string): string => draft.fromPackage('@mortise/core/extend', name);
  const provider = type('Provider');
  const entries = recipes.map((recipe) => {
    const verb = supplied.has(recipe.symbol) ? 'supplied' : 'wiredOnly';
    const entry = call(`${verb}.set`, draft.refer(recipe)!, providerFor(recipe, draft, supplied));
    return `  ${laidOut(entry, style, '  ')};`;
  });
  const overloads = recipes.filter(({ holes }) => holes.size > 0).map((recipe) => overloadFor(recipe, draft));
  const needsIfRegistered = recipes.some(({ list = [] }) => list.some((need) => mustNotBeSupplied(need, supplied)));
  const needsGivenOr = recipes.some(({ holes }) => [...holes.values()].some(({ otherwise }) => otherwise));
  const helpers = [moduleCheck(draft), staleness(draft)];
  if (needsIfRegistered) helpers.push(ifRegistered(draft));
  if (needsGivenOr) helpers.push(givenOr(draft));
  const demanding = demandingValues(project, recipes);
  const signatures = [...overloads, lastOverload(demanding, provider)];

  const text = `${HEADER}

type Recipe = (values: object) => ${provider}<unknown>;
/** The name of the module that has a key as a private one. */
type Owners = Map<unknown, string>;
${demandingType(demanding, draft)}
const supplied = new Map<unknown, Recipe>();
const wiredOnly = new Map<unknown, Recipe>();
const suppliedRegistrations = new WeakSet<object>();
/** One for each lifestyle, so that the root and its modules may all install it. */
const extensions = new Map<${type('Lifestyle')} | undefined, ${type('Extension')}<Owners>>();

/** Runs at first use and not at loading, so that a circle of imports does no harm. */
function listRecipes(): void {
  if (supplied.size + wiredOnly.size > 0) return;
${entries.map((entry) => `${entry}\n`).join('')}}

/** A provider for a class, with the dependencies that its constructor's types ask for. It is a call of useClass. */
${signatures.join('\n')}
export function wired(type: unknown, values: object = {}): ${provider}<unknown> {
  ${extend('checkArgument')}('wired', 'the type', type, ${extend('aClass')});
  try {
    listRecipes();
  } catch (error) {
    throw ${extend('invalid')}(
      \`wired was called while the files of the wired classes were still loading: \${String(error)}\`,
      'Call it from a file that declares none of them, or later.',
    );
  }
  const recipe = supplied.get(type) ?? wiredOnly.get(type);
  if (recipe === undefined) {
    const name = ${extend('nameOf')}(type as object);
    throw ${extend('invalid')}(\`wired(\${name}): the generated file does not know this class.\`, 'Run "mortise wire".');
  }
  try {
    return recipe(values);
  } catch (error) {
    const { summary, fix } = misfit(type as object, error);
    throw ${extend('invalid')}(summary, fix);
  }
}

/** Supplies the concrete classes that the wired ones need, where nothing is registered for them. */
export function autoWiring(options: { readonly lifestyle?: ${type('Lifestyle')} } = {}): ${type('Extension')}<Owners> {
  ${extend('checkOptions')}('autoWiring', options, { lifestyle: ${extend('aLifestyle')} });
  const { lifestyle } = options;
  if (!extensions.has(lifestyle)) extensions.set(lifestyle, createAutoWiring(lifestyle));
  return extensions.get(lifestyle)!;
}

function createAutoWiring(lifestyle: ${type('Lifestyle')} | undefined): ${type('Extension')}<Owners> {
  const registrations = new Map<unknown, ${draft.fromPackage('@mortise/core/extend', 'Registration', 'type')}>();
  return {
    name: ${quoted(`autoWiring of ${id}`, style)} + (lifestyle ? \` as \${lifestyle.name}\` : ''),
    setup(host) {
      if ([...extensions.values()].some((extension) => host.stateOf(extension) !== undefined)) {
        throw ${extend('invalid')}(
          'autoWiring is installed already, with another lifestyle. It serves the whole container, with all its modules.',
          'Give each call the same lifestyle, or keep only that of the root. Register a class that needs another.',
        );
      }
      return new Map();
    },
    supply({ service }) {
      listRecipes();
      if (supplied.has(service) && !registrations.has(service)) {
        const provider = providerToSupply(service as new () => unknown);
        const registration = ${extend('createRegistration')}('autoWiring', service, provider, { lifestyle });
        registrations.set(service, registration);
        suppliedRegistrations.add(registration);
      }
      return registrations.get(service);
    },
    linked: checkModules,
  };
}

function isSupplied(node: ${draft.fromPackage('@mortise/core/extend', 'GraphNode', 'type')}): boolean {
  return node.registration !== undefined && suppliedRegistrations.has(node.registration);
}

${helpers.join('\n\n')}`;
  draft.append(...text.split(/\r\n|\r|\n/));
}

function providerFor(recipe: Recipe, draft: Draft, supplied: ReadonlySet<ts.Symbol>): Code {
  const { list, holes } = recipe;
  const head = [draft.refer(recipe)!, ...(list ? [array(list.map((need) => codeOf(need, draft, supplied)))] : [])];
  if (holes.size === 0) return between('() => ', call(draft.fromPackage('@mortise/core', 'useClass'), ...head));
  const omissible = [...holes.values()].filter(({ isOptional, otherwise }) => isOptional && !otherwise);
  const defaults = omissible.map(({ name }) => `${name}: undefined`);
  // The overloads of `wired` check the values where they are given.
  const values = between('', defaults.length > 0 ? object([...defaults, '...values']) : 'values', ' as never');
  return between('(values) => ', call(draft.fromPackage('@mortise/arguments', 'withArguments'), ...head, values));
}

function overloadFor(recipe: Recipe, draft: Draft): string {
  const name = draft.refer(recipe)!;
  const fields = Array.from(recipe.holes, ([position, hole]) => {
    const key = /^[\w$]+$/.test(hole.name) ? hole.name : quoted(hole.name, draft.style);
    return `    ${key}${hole.isOptional ? '?' : ''}: ConstructorParameters<typeof ${name}>[${position}];`;
  });
  const bound = draft.fromPackage('@mortise/arguments', 'Bound', 'type');
  const provider = draft.fromPackage('@mortise/core', 'Provider', 'type');
  const lines = [`  type: typeof ${name},`, `  values: ${bound}<{`, ...fields, '  }>,'];
  return ['export function wired(', ...lines, `): ${provider}<InstanceType<typeof ${name}>>;`].join('\n');
}

/** The classes that `wired` must refuse without values. The compiler cannot refuse one that has the shape of another. */
function demandingValues({ checker }: Project, recipes: readonly Recipe[]): Recipe[] {
  const isDemanding = (recipe: Recipe): boolean => requiredValues(recipe).length > 0;
  const others = recipes.filter((recipe) => !isDemanding(recipe)).map(({ symbol }) => checker.getTypeOfSymbol(symbol));
  return recipes.filter(isDemanding).filter(({ symbol }) => {
    const type = checker.getTypeOfSymbol(symbol);
    return !others.some((other) => checker.isTypeAssignableTo(type, other) && checker.isTypeAssignableTo(other, type));
  });
}

function demandingType(demanding: readonly Recipe[], draft: Draft): string {
  if (demanding.length === 0) return '';
  const cases = demanding.map((recipe) => `\n  | Same<C, typeof ${draft.refer(recipe)!}>`);
  return `type Same<A, B> = [A, B] extends [B, A] ? true : false;
/** Includes true for a class that must be given values by name. */
type TakesValues<C> =${cases.join('')};
`;
}

function lastOverload(demanding: readonly Recipe[], provider: string): string {
  if (demanding.length === 0) return `export function wired<T>(type: new (...args: never) => T): ${provider}<T>;`;
  return `export function wired<T, C = unknown>(
  type: C & (new (...args: never) => T),
  ...values: true extends TakesValues<C> ? [values: never] : []
): ${provider}<T>;`;
}

/** Whether two texts differ only in what a formatter changes. */
export function isSameCode(a: string, b: string): boolean {
  return a === b || essenceOf(a) === essenceOf(b);
}

/** The kinds of the syntax tree's nodes, with the names and literals. Punctuation, layout and comments are no nodes. */
function essenceOf(text: string): string {
  const essence = (node: ts.Node): unknown[] => {
    const parts: unknown[] = [node.kind, ts.isSourceFile(node) ? '' : (node as Partial<ts.Identifier>).text];
    if (ts.isImportClause(node)) parts.push(node.phaseModifier);
    ts.forEachChild(node, (child) => void parts.push(essence(child)));
    return parts;
  };
  return JSON.stringify(essence(ts.createSourceFile('wired.ts', text, ts.ScriptTarget.Latest)));
}
