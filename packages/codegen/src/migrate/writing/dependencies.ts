import type { Draft } from '../../editing/draft.ts';
import type { Request } from '../model.ts';
import type { Writer } from './writer.ts';

/** The entry of a dependency list that gives what a request got. With a computed name, that is all the named services. */
export function dependencyFor({ keys }: Writer, request: Request, draft: Draft): string {
  const { name, computedName, isMany, isOptional } = request;
  const key = request.key!;
  const core = (helper: string, argument: string): string =>
    `${draft.fromPackage('@mortise/core', helper)}(${argument})`;
  const collection = (helper: string): string =>
    `${draft.fromPackage('@mortise/collections', helper)}(${keys.codeOf(key, undefined, draft)})`;

  if (computedName !== undefined) return collection('byName');
  if (isMany) return key.bindings.length === 0 ? core('value', '[]') : collection('arrayOf');
  const code = keys.codeOf(key, name, draft);
  return isOptional ? core('optional', code) : code;
}

/** The same for a parameter or a property, whose type the old container never held against its key. */
export function checkedDependencyFor(writer: Writer, request: Request, draft: Draft): string {
  const code = dependencyFor(writer, request, draft);
  const { strict = true, strictNullChecks = strict } = writer.project.config.options;
  if (writer.types.satisfies(request, strictNullChecks)) return code;
  const message = `This type does not admit all that ${request.key!.label} may be, so its dependency is cast to never.`;
  writer.remarks.push({ kind: 'note', node: request.node, message });
  return `${code} as never`;
}
