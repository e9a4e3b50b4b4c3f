/** Says how to give the parameter at fault a dependency, such as `current(User)`, without the command's help. */
export type Give = (dependency: string) => string;

/** Why no key can be given for a type. What `explain` gives goes on from "parameter x of Y". */
export class Undecided extends Error {
  constructor(readonly explain: (give: Give) => string) {
    super();
  }
}

/** Nothing in the project could be meant as the type's key. */
export class Keyless extends Undecided {}

const OWN_LIST = 'give the class a static inject';

/** A destructured parameter has no name. */
export function howToGive(type: string, parameter: string | undefined): Give {
  if (parameter === undefined) return (dependency) => `${OWN_LIST} with [${dependency}]`;
  return (dependency) => `give it by name, as in wired(${type}, { ${parameter}: ${dependency} })`;
}

function withCandidates(text: string, candidates: readonly string[], fix: (give: Give) => string): Undecided {
  const list = candidates.length > 0 ? [`Candidates: ${candidates.join(', ')}`] : [];
  return new Undecided((give) => [text, ...list, `Fix: ${fix(give)}`].join('\n'));
}

export function noKey(type: string, namesakes: readonly string[]): Undecided {
  const text = `needs ${type}, which has no class, token or family of exactly that type.`;
  return withCandidates(text, namesakes, (give) => `Export a token<${type}>, or ${give('...')}.`);
}

export function plainValueInside(type: string): Keyless {
  return new Keyless((give) => `needs ${type}, which has no key.\nFix: You must ${give('...')}.`);
}

export function severalKeys(type: string, candidates: readonly string[]): Undecided {
  const text = `needs ${type}, which has several keys.`;
  return withCandidates(text, candidates, (give) => `Give just one of them the type's name, or ${give('...')}.`);
}

export function unknownType(type: string): Undecided {
  const text = `has the type ${type}, which says nothing about its key.`;
  return withCandidates(text, [], (give) => `Give it a type that the compiler finds, or ${give('...')}.`);
}

export function unknowable(type: string, example: string): Undecided {
  return withCandidates(
    `needs ${type}, which does not say how it is made.`,
    [],
    (give) => `You must ${give(example)}.`,
  );
}

export function currentOrLazy(type: string): Undecided {
  return withCandidates(`is a function that may give no ${type}, which can mean two things.`, [], (give) =>
    [
      `For a scope value that may be unset, current(${type}), declare it as Current<${type}>, from @mortise/lifestyles.`,
      `For a service that may be unregistered, lazy(optional(${type})), declare it as Lazy<${type} | undefined>, from @mortise/core.`,
      `Or ${give(`current(${type})`)}.`,
    ].join('\n'),
  );
}

export function notAKey(type: string): Undecided {
  const text = `needs a key for ${type}, which is no single service.`;
  return withCandidates(text, [], (give) => `Export a token<${type}>, or ${give('...')}.`);
}

export function notOptional(type: string): Undecided {
  const text = `is an optional ${type}, but only a key or a collection can be optional.`;
  return withCandidates(
    text,
    [],
    (give) => `Make it required, as Lazy<Service | undefined> can be, or ${give('...')}.`,
  );
}

export function restParameter(): Undecided {
  return withCandidates('takes any number of arguments.', [], () => `Take an array instead, or ${OWN_LIST}.`);
}

export function keyOutOfReach(name: string, place: string): Undecided {
  const fix = 'Export it from its file, and from its package if that is another.';
  return withCandidates(`needs ${name} at ${place}, which the generated file cannot import.`, [], () => fix);
}

export function classOutOfReach(name: string): string {
  return `The generated file cannot import ${name}.\nFix: Export it from its file, and from its package if that is another.`;
}

export function overloaded(name: string): string {
  return `${name} has several constructors.\nFix: Choose one: ${OWN_LIST}.`;
}

export function notConcrete(name: string): string {
  return `${name} is abstract, or its constructor is not public.\nFix: Pass wired a class that can be built.`;
}

export function notAClass(): string {
  return 'It is not known which class is wired here.\nFix: Call wired with the name of a class, as in wired(Checkout).';
}

export function valuesMissing(name: string, holes: readonly string[]): string {
  const values = holes.map((hole) => `${hole}: ...`).join(', ');
  return `${name} takes values by name, which nothing gives it.\nFix: Register wired(${name}, { ${values} }).`;
}

export function inTestFile(name: string): string {
  const fix = 'Move it to a file without tests, or register the class with a list of its own instead of wired.';
  return `${name} is in a test file, which the application would load through the generated file.\nFix: ${fix}`;
}

export function wiredWhileLoading(): string {
  const text = 'This calls wired while its file loads, but the generated file imports this file in turn.';
  return `${text}\nFix: Move the call to a file that no wired class is in or imports, or into a function that runs later.`;
}

export function otherGeneratedFile(out: string): string {
  return `This imports a generated file, but the command writes ${out}.\nFix: Name the right one with --out.`;
}
