/**
 * New code names an import by a placeholder, which is a valid identifier. Its real name is chosen last, when it is known
 * which names the edited file still uses.
 */
const MARK = /__mortise(\d+)__/g;
const PLACEHOLDER = /__mortise(\d+)__[\p{ID_Continue}$]*/gu;

export function placeholder(index: number, name: string): string {
  return `__mortise${index}__${name}`;
}

export function withoutMarks(text: string): string {
  return text.replace(MARK, '');
}

export function placeholdersIn(text: string): Set<number> {
  return new Set(Array.from(text.matchAll(MARK), ([, index]) => Number(index)));
}

export function withNames(text: string, names: ReadonlyMap<number, string>): string {
  return text.replace(PLACEHOLDER, (_whole, index: string) => names.get(Number(index))!);
}
