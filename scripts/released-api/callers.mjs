// Turns a released declaration into code that uses it as a caller could, to be compiled against today's packages.
// Type names in that code mean today's types, each of which is checked in its turn. So a new member of `Scope` does
// not upset the functions that take one, as it would if the two sets of declarations were assigned to each other.
import ts from 'typescript';

/** Only the library makes these, so they may gain members. Every class counts as one. */
const MADE = new Set(
  `Activity Addition AnyFamily Application Argument Constraint Consumer Context Current DecoratorContext Dependency Entry
   Extended Factory Family Finding Graph GraphFinding GraphNode Host InitializerTarget Inspection Invocation Isolated Lazy
   Lifestyle Member Module OwnPlace Partitions Place Places Planner Profile Provider ProviderInfo Registration Request
   Resolver Scope ScopePool Settings SharedToken Stream StubFunction StubOf Token`.split(/\s+/),
);
/** Users write these for the library to read, so they may accept more. Any other type is held both ways. */
const GIVEN = /(Options|Definition|Hooks)$|^(Bridging|ComponentSetup|Extension|Format)$/;

/** These only judge an argument. The calls that use them are checked, and test/types holds what they accept. */
const JUDGES = new Set(['Checked', 'Fitting', 'Wired']);

// No value ever had the type Miswired, so no caller can have passed one.
const text = (node) => node?.getText().replace(/ \| Miswired<\w+>/, '') ?? 'unknown';
const angled = (items = []) => (items.length > 0 ? `<${items.join(', ')}>` : '');
const typeParameters = (node) => angled(node.typeParameters?.map(text));
const typeArguments = (node) => angled(node.typeParameters?.map(({ name }) => name.text));
const has = (node, flag) => (ts.getCombinedModifierFlags(node) & flag) !== 0;
const access = ({ name }) =>
  ts.isIdentifier(name) ? `.${name.text}` : ts.isStringLiteral(name) ? `[${text(name)}]` : text(name);

/** Spells an object out, because only a literal is refused for a member that is gone. */
function literal(members, source) {
  const fields = members.map((member) => {
    const value = `${source}!${access(member)}`;
    if (!ts.isMethodSignature(member)) return `${text(member.name)}: ${value}`;
    // Methods are compared loosely. A call is not.
    const args = member.parameters.map(({ dotDotDotToken }, index) => `${dotDotDotToken ? '...' : ''}a${index}`);
    return `${text(member.name)}: (${args}) => ${value}!(${args})`;
  });
  return `{ ${fields.join(', ')} }`;
}

/** Calls with every argument, and with only the required ones. */
function calls(callee, signature, self) {
  const { parameters, type } = signature;
  const argument = ({ name, type, dotDotDotToken }) =>
    ts.isTypeLiteralNode(type) ? literal(type.members, text(name)) : `${dotDotDotToken ? '...' : ''}${text(name)}`;
  const statements = [parameters, parameters.filter(({ questionToken }) => !questionToken)].map((given) => {
    const call = `${callee}${typeArguments(signature)}(${given.map(argument)})`;
    if (type === undefined || type.kind === ts.SyntaxKind.VoidKeyword) return `${call};`;
    if (ts.isTypePredicateNode(type)) return `if (${call}) ${text(type.parameterName)} satisfies ${text(type.type)};`;
    return `{ const result$ = ${call}; result$ satisfies ${ts.isThisTypeNode(type) ? self : text(type)}; }`;
  });
  return `${typeParameters(signature)}(${parameters.map(text)}) => { ${statements.join(' ')} }`;
}

const read = (value, type) => (ts.isFunctionTypeNode(type) ? calls(value, type) : `${value} satisfies ${text(type)}`);

function useMember(member, name, self) {
  if (ts.isConstructorDeclaration(member)) return calls(`new ${name}`, member);
  if (ts.isCallSignatureDeclaration(member)) return calls('it$', member, self);
  const value = `${has(member, ts.ModifierFlags.Static) ? name : 'it$'}${access(member)}`;
  if (ts.isMethodSignature(member) || ts.isMethodDeclaration(member))
    return calls(member.questionToken ? `${value}!` : value, member, self);
  return member.questionToken ? `${value} satisfies (${text(member.type)}) | undefined` : read(value, member.type);
}

/** Yields `[what is used, code that uses it]` for a declaration that is in scope under its own name. */
export function* usesOf(node) {
  const name = node.name.text;
  // A parameter may have the function's own name.
  if (ts.isFunctionDeclaration(node))
    return yield [name, `((callee$: typeof ${name}) => ${calls('callee$', node)})(${name})`];
  if (ts.isVariableDeclaration(node)) return yield [name, read(name, node.type)];

  const self = name + typeArguments(node);
  const taking = (parameter, body) => `${typeParameters(node)}(${parameter}) => { ${body}; }`;
  const reading = (code) => taking(`it$: ${self}`, `(${code})`);
  const writing = (type, code) => taking(`old$: ${type}`, `const it$: ${self} = ${code}`);
  const [isRead, isWritten] = [!GIVEN.test(name), !MADE.has(name) && !ts.isClassDeclaration(node)];

  if (ts.isTypeAliasDeclaration(node)) {
    if (JUDGES.has(name)) return;
    if (isRead) yield [name, reading(`it$ satisfies ${text(node.type)}`)];
    if (!isWritten) return;
    for (const form of ts.isUnionTypeNode(node.type) ? node.type.types : [node.type])
      yield [name, writing(text(form), ts.isTypeLiteralNode(form) ? literal(form.members, 'old$') : 'old$')];
    return;
  }

  const bases = (node.heritageClauses ?? []).flatMap(({ types }) => types.map(text));
  const members = node.members.filter((member) => !has(member, ts.ModifierFlags.NonPublicAccessibilityModifier));
  for (const base of bases) yield [name, taking(`key$: keyof ${base}`, `key$ satisfies keyof ${self}`)];
  if (isRead) {
    for (const base of bases) yield [name, reading(`it$ satisfies ${base}`)];
    for (const member of members)
      yield [member.name ? name + access(member) : name, reading(useMember(member, name, self))];
  }
  if (isWritten) {
    const old = [...bases, `{ ${members.map(text).join(' ')} }`].join(' & ');
    yield [name, writing(old, 'old$')];
    // A call signature has no name, and the line above holds it.
    for (const member of members.filter((each) => each.name))
      yield [name + access(member), writing(old, `{ ...old$, ${literal([member], 'old$').slice(1)}`)];
  }
}
