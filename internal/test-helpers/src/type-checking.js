import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

/** The compiler's work for a file of `count` registrations, with each list in `static inject` or beside its class. */
export function typeCheck(count, form = 'static inject') {
  const lines = [
    "import { Container } from '@mortise/core';",
    'const container = new Container();',
    'class C0 { p0 = 0; }',
  ];
  for (let index = 1; index <= count; index++) {
    const need = `C${index >> 1}`;
    const [member, list] = form === 'list' ? ['', `, [${need}]`] : [`static inject = [${need}] as const;`, ''];
    lines.push(
      `class C${index} { ${member} constructor(readonly p${index}: ${need}) {} }`,
      `container.register(C${index}${list});`,
    );
  }
  const folder = fileURLToPath(new URL('../../../.generated/types/', import.meta.url));
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}many.ts`, lines.join('\n'));

  const program = ts.createProgram([`${folder}many.ts`], {
    strict: true,
    types: [],
    skipLibCheck: true,
    lib: ['lib.es2022.d.ts'],
  });
  const [error] = program.getSemanticDiagnostics(program.getSourceFile(`${folder}many.ts`));
  if (error) throw new Error(ts.flattenDiagnosticMessageText(error.messageText, '\n'));
  return program.getInstantiationCount();
}
