/** Why no key can be given for a type. Its message goes on from "parameter x of Y". */
export class Undecided extends Error {}

/** Nothing in the project could be meant as the type's key. */
export class Keyless extends Undecided {}

const OWN_LIST = 'give the class a static inject';

function withCandidates(text: string, candidates: readonly string[], fix: string): Undecided {
  const list = candidates.length > 0 ? [`Candidates: ${candidates.join(', ')}`] : [];
  return new Undecided([text, ...list, `Fix: ${fix}`].join('\n'));
}

export function noKey(type: string, namesakes: readonly string[]): Undecided {
  const fix = `Export a token<${type}>, or ${OWN_LIST}.`;
  return withCandidates(`needs ${type}, which has no class, token or family of exactly that type.`, namesakes, fix);
}

export function severalKeys(type: string, candidates: readonly string[]): Undecided {
  const fix = `Give just one of them the type's name, or ${OWN_LIST}.`;
  return withCandidates(`needs ${type}, which has several keys.`, candidates, fix);
}

export function unknownType(type: string): Undecided {
  const fix = `Give it a type, and see that the compiler finds that type, or ${OWN_LIST}.`;
  return withCandidates(`has the type ${type}, which says nothing about its key.`, [], fix);
}

export function notAKey(type: string): Undecided {
  return withCandidates(`needs a key for ${type}, which is no single service.`, [], `Export a token<${type}>.`);
}

export function notOptional(type: string): Undecided {
  const fix = 'Make the result optional instead, as in () => Service | undefined.';
  return withCandidates(`is an optional ${type}, but only a key or a collection can be optional.`, [], fix);
}

export function restParameter(): Undecided {
  return withCandidates('takes any number of arguments.', [], `Take an array instead, or ${OWN_LIST}.`);
}

export function keyOutOfReach(name: string, place: string): Undecided {
  const fix = 'Export it from its file, and from its package if that is another.';
  return withCandidates(`needs ${name} at ${place}, which the generated file cannot import.`, [], fix);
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
  return `${name} takes plain values, which nothing gives it.\nFix: Register wired(${name}, { ${values} }).`;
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
