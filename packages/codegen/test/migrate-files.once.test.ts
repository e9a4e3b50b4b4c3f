import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { migrate } from '@mortise/codegen';
import { describe, expect, test } from 'vitest';
import { oldProject } from './old-projects.ts';
import { SAVED_AS } from './projects.ts';

const main = `// Größe
import { Container, inject, injectable } from 'inversify';

@injectable()
export class Café {
  constructor(
    @inject('größe')
    readonly size: number,
  ) {}
}

export const container = new Container();
container.bind('größe').toConstantValue(3); // für alle
container.bind(Café).toSelf();
`;
const moved = `// Größe
import { Container, useValue } from '@mortise/core';
import { KEYS } from './keys';

export class Café {
  constructor(
    readonly size: number,
  ) {}
}

export const container = new Container();
container.register(KEYS.größe, useValue(3)); // für alle
container.register(Café, [KEYS.größe]);
`;
const create = (text) => oldProject('migrate-files', 8, { 'src/main.ts': text });
const run = ({ cwd }, options) => migrate({ cwd, from: 'inversify', ...options });

describe('a file keeps the way that it was saved', () => {
  // The compiler cannot read a name in a code page, so only the comments have such letters here.
  const inAscii = (text) => text.replaceAll('Café', 'Cafe').replaceAll('größe', 'size');

  test.each(Object.entries(SAVED_AS))('%s', (title, save) => {
    const [before, after] = title === 'Latin-1' ? [main, moved].map(inAscii) : [main, moved];
    const app = create(save(before));
    expect(run(app).ok).toBe(true);
    expect(app.read('src/main.ts', null)).toEqual(save(after));
  });
});

describe('it writes nothing', () => {
  test('in a dry run, which says what it would do', () => {
    const app = create(main);
    const before = app.snapshot();
    expect(run(app, { dryRun: true }).report).toContain(
      'Would create src/keys.ts\nWould change src/main.ts\n\nWould move 2 of 2',
    );
    expect(app.snapshot()).toEqual(before);
  });

  test('if a place needs a change by hand, unless it is forced', () => {
    const app = create(`${main}container.snapshot();\n`);
    const before = app.snapshot();
    expect(run(app)).toMatchObject({
      ok: false,
      remarks: [
        { kind: 'error', line: 15, message: 'Mortise has no snapshot.\nFix: Give each test a container.clone().' },
      ],
    });
    expect(app.snapshot()).toEqual(before);
    expect(run(app, { force: true }).report).toContain('1 place needs a change by hand.');
    expect(app.read('src/main.ts')).toBe(`${moved}container.snapshot();\n`);
  });

  test.each([
    [
      'a default scope that is computed',
      main.replace('new Container()', 'new Container(JSON.parse("{}"))'),
      'known only at run time',
    ],
    [
      'a symbol whose token would close a circle of imports',
      `${main}const Id = Symbol();\ncontainer.bind(Id).toConstantValue(String(Id));\n`,
      'import each other',
    ],
    ['a method that is passed on', `${main}export const get = container.get.bind(container);\n`, 'this use of get'],
    ['a subclass of the container', `${main}export class Mine extends Container {}\n`, 'A class extends the container'],
    [
      'a child that is passed on',
      `${main}const child = new Container({ parent: container });\nexport const all = [child];\n`,
      'A child container is passed on',
    ],
  ])('for %s', (_title, text, message) => {
    const app = create(text);
    expect(run(app)).toMatchObject({ ok: false, report: expect.stringContaining(message) });
    expect(app.read('src/main.ts')).toBe(text);
  });

  test('if one of the files cannot be written', () => {
    const app = create(main);
    app.write('src/a.ts', `import { container } from './main';\ncontainer.get('größe');\n`);
    mkdirSync(join(app.cwd, 'links'));
    const before = app.snapshot();
    // A link into a folder that does not exist is no file yet, and cannot become one.
    symlinkSync(join(app.cwd, 'links/missing/keys.ts'), join(app.cwd, 'src/keys.ts'));
    expect(() => run(app)).toThrow(/keys.ts cannot be written.*No file was changed/s);
    expect(app.snapshot()).toEqual(before);
  });

  test('for a container that it does not know', () => {
    expect(() => run(create(main), { from: 'awilix' })).toThrow('"inversify" or "tsyringe"');
  });
});
