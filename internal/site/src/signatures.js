// What the API reference shows of a function, and what it demands of its TSDoc.
import { Converter, ReflectionKind } from 'typedoc';

const signaturesOf = (project) =>
  project.getReflectionsByKind(ReflectionKind.CallSignature | ReflectionKind.ConstructorSignature);

const isNone = ({ name, flags }) => name === 'none' && flags.isRest;
const isNote = (type) => type.type === 'reference' && /^Note([A-Z]|$)/.test(type.name);

function withoutNotes(type) {
  if (type.type === 'union') type.types = type.types.map(withoutNotes);
  if (type.type !== 'intersection') return type;
  type.types = type.types.filter((part) => !isNote(part)).map(withoutNotes);
  return type.types.length === 1 ? type.types[0] : type;
}

/** TypeDoc shows types as the compiler resolves them, which unfolds an alias such as `Checked` beside a `Note`. */
export function keepTypesAsWritten(converter) {
  converter.on(Converter.EVENT_CREATE_SIGNATURE, (context, { parameters }, declaration) => {
    if (!parameters?.some(isNone)) return;
    parameters.forEach((parameter, index) => {
      parameter.type = converter.convertType(context, declaration.parameters[index].type);
    });
  });
}

/**
 * Takes out what only steers the compiler to the right overload and message: the rest parameter `none`, each `Note...`
 * type, and the type parameters that nothing else mentions.
 */
export function hideSteering(project) {
  for (const signature of signaturesOf(project)) {
    const none = signature.parameters?.find(isNone);
    if (none === undefined) continue;
    project.removeReflection(none);
    for (const parameter of signature.parameters) parameter.type = withoutNotes(parameter.type);

    const words = [signature, ...signature.parameters].flatMap(({ type }) => String(type).split(/\W+/));
    const unused = signature.typeParameters.filter(({ name }) => !words.includes(name));
    for (const typeParameter of unused) project.removeReflection(typeParameter);
  }
}

/** A function, or a member of a class or an interface. The type of a callback is described where it is passed. */
function isDeclared({ parent }) {
  if (parent.kindOf([ReflectionKind.Function, ReflectionKind.Interface])) return true;
  const isMember = parent.kindOf([ReflectionKind.Method, ReflectionKind.Constructor]);
  return isMember && parent.parent.kindOf(ReflectionKind.ClassOrInterface);
}

/** Names each parameter that has no `@param`. */
export function undescribedParameters(project) {
  return signaturesOf(project)
    .filter(isDeclared)
    .flatMap((signature) =>
      (signature.parameters ?? [])
        .filter(({ comment }) => !comment?.summary.length)
        .map(({ name }) => `${signature.getFriendlyFullName()}: ${name}`),
    );
}
