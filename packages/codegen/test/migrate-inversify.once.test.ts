import { migrate } from '@mortise/codegen';
import { beforeAll, describe, expect, test } from 'vitest';
import { graphOf, oldProject } from './old-projects.ts';

/** Runs a program before and after its migration. */
async function migrated(name, version, files) {
  const app = oldProject(name, version, files);
  const before = graphOf(await app.load('main.js', { noCheck: true }).run());
  const outcome = migrate({ cwd: app.cwd, from: 'inversify' });
  if (!outcome.ok) throw new Error(outcome.report);
  const after = graphOf(await app.load('main.js').run());
  const said = (kind) =>
    outcome.remarks.filter((each) => each.kind === kind).map(({ line, message }) => `${line}: ${message}`);
  return { app, before, after, outcome, said };
}

describe('an application that moves whole', () => {
  let result;
  beforeAll(async () => {
    result = await migrated('inversify-whole', 8, {
      'src/keys.ts': `export enum Ids { Mode = 'mode' }
export const LISTED = { Log: Symbol('Log') };
export const names = Object.values(LISTED).map(String);
export class Static { static readonly Pool = Symbol('Pool'); }
export const Clock = Symbol.for('Clock');
export interface Clock { now(): number }
`,
      'src/services.ts': `// The services.
import { inject, injectable, LazyServiceIdentifier, multiInject, optional, preDestroy, unmanaged, type Container } from "inversify"
import { Clock, Ids, LISTED, Static } from "./keys"

interface Hidden { depth: number }

@injectable() // one for all
export class Pool {
\tclosed = false
\t@preDestroy()
\tprotected close(): void { this.closed = true }
}

@injectable("Singleton")
export class Cache { hits = 0 }

@injectable()
export abstract class Job {
\tconstructor(@unmanaged() readonly title: string) {}
}

@injectable()
export default class Report extends Job {
\tconstructor(
\t\t// where it writes
\t\t@inject(LISTED.Log) readonly log: string[],
\t\t@inject(Ids.Mode) readonly mode: "test" | "live", /* how */
\t\t@inject(new LazyServiceIdentifier(() => Clock))
\t\treadonly clock: Clock,
\t\t@inject(Static.Pool) readonly pool: Pool,
\t\treadonly cache: Cache,
\t\t@inject("hidden") readonly hidden: Hidden,
\t\t@inject("nothing") @optional() readonly nothing: Pool,
\t\t@multiInject("none") @optional() readonly none: Pool[],
\t\t@inject("container") readonly container: Container,
\t) { super("report") }
}
`,
      'src/main.ts': `import { Container, ContainerModule, injectable, type ResolutionContext } from 'inversify';
import { Clock, Ids, LISTED, names, Static } from './keys';
import Report, { Cache, Pool } from './services';

@injectable() class Shallow { depth = 1; }
const modules: ContainerModule[] = [
  new ContainerModule(({ bind }) => void bind<Clock>(Clock).toConstantValue({ now: () => 1 })),
  new ContainerModule((options) => {
    options.bind(Ids.Mode).toConstantValue('test');
  }),
];

export async function run() {
  const container = new Container({ autobind: true });
  container.load(...modules);
  container.bind(LISTED.Log).toConstantValue(['started']);
  container
    .bind(Static.Pool) // the database
    .to(Pool)
    .inSingletonScope();
  container.bind('hidden').toConstantValue(new Shallow());
  container.rebind('hidden').toConstantValue({ depth: 2 });
  container.bind('container').toConstantValue(container);
  container.bind<Pool>('spare').to(Pool).whenNamed('first');
  container.bind('token').toDynamicValue(async (context) => ({ cache: await context.getAsync(Cache) })).inSingletonScope();
  container.bind('maker').toDynamicValue((context: ResolutionContext) => () => context.get(Report).title);
  container.bind('either').toDynamicValue((context) => (names.length > 0 ? context.get(Cache) : context.get(Static.Pool)));
  container.bind('sum').toResolvedValue((cache: Cache, mode: string) => cache.hits + mode, [Cache, Ids.Mode]);
  if (names.length > 0) container.bind('step').to(Pool).inSingletonScope();

  const { container: own, ...report } = container.get(Report);
  const name = names.length > 0 ? 'first' : 'second';
  const found = [
    report,
    own === container,
    container.get('spare', { name: 'first' }),
    container.get('spare', { name }),
    await container.getAsync('token'),
    container.get<() => string>('maker')(),
    container.get('either'),
    container.get<any>('sum').length,
    container.get('step'),
    container.getAll('step'),
    [container.isBound('sum'), container.isBound('missing'), container.get('missing', { optional: true })],
    names,
  ];
  await container.unbindAllAsync();
  return found;
}
`,
    });
  });

  test('does what it did, and needs inversify no more', () => {
    expect(result.after).toEqual(result.before);
    expect(JSON.stringify(result.after)).toContain('"closed":true');
    expect(result.said('left')).toEqual([]);
    expect(Object.values(result.app.snapshot()).filter((text) => text.includes('inversify'))).toEqual([]);
  });

  test('keeps comments, quotes and indentation', () => {
    expect(result.app.read('src/services.ts')).toBe(`// The services.
import type { Container } from "@mortise/core"
import { Clock } from "./keys"

export interface Hidden { depth: number }

// one for all
export class Pool {
\tclosed = false
\tclose(): void { this.closed = true }
}

export class Cache { hits = 0 }

export abstract class Job {
\tconstructor(readonly title: string) {}
}

export default class Report extends Job {
\tconstructor(
\t\t// where it writes
\t\treadonly log: string[],
\t\treadonly mode: "test" | "live", /* how */
\t\treadonly clock: Clock,
\t\treadonly pool: Pool,
\t\treadonly cache: Cache,
\t\treadonly hidden: Hidden,
\t\treadonly nothing: Pool,
\t\treadonly none: Pool[],
\t\treadonly container: Container,
\t) { super("report") }
}
`);
    expect(result.app.read('src/main.ts')).toContain('  // the database\n  container.register(KEYS.Pool, Pool, [], {');
  });

  test('turns a constant into its token, unless it has other uses', () => {
    const keys = result.app.read('src/keys.ts');
    expect(keys).toContain(`export const Clock = sharedToken<Clock>(Symbol.for('Clock'));`);
    expect(keys).toContain(`export const LISTED = { Log: Symbol('Log') };`);
    expect(result.app.read('src/mortise-keys.ts')).toContain('Log: sharedToken<string[]>(LISTED.Log),');
  });

  test('says what it changed, and what is worth a look', () => {
    expect(result.outcome.report).toContain(
      'Changed src/main.ts\nCreated src/mortise-keys.ts\nChanged src/services.ts',
    );
    expect(result.outcome.report).toContain('npm install @mortise/collections @mortise/core');
    expect(result.said('note')).toEqual([
      expect.stringContaining('This is now dispose'),
      '11: close is no longer protected, because its registration uses it.',
      expect.stringMatching(/^33: .*cast to never/),
    ]);
  });
});

describe('an application with parts that have no counterpart', () => {
  let result;
  beforeAll(async () => {
    result = await migrated('inversify-bridged', 6, {
      'node_modules/server/package.json': { name: 'server', version: '1.0.0' },
      'node_modules/server/index.d.ts': `import type { interfaces } from 'inversify';
        export declare function serve(container: interfaces.Container, id: symbol): unknown;`,
      'node_modules/server/index.js': 'exports.serve = (container, id) => container.createChild().get(id);',
      'src/services.ts': `import { inject, injectable, multiInject, tagged } from 'inversify';
export const TYPES = { Log: Symbol('Log'), Weapon: Symbol('Weapon'), Unit: Symbol('Unit'), User: Symbol('User'), Early: Symbol('Early') };
@injectable() export class Log { lines = 0; }
@injectable() export class Sword { constructor(@inject(TYPES.Log) readonly log: Log) {} }
@injectable() export class Ninja { constructor(@inject(TYPES.Weapon) @tagged('sharp', true) readonly weapon: Sword) {} }
@injectable() export class Unit { unit = true; }
@injectable() export class Activated { seen = false; constructor(@inject(TYPES.Log) readonly log: Log, @inject(TYPES.Unit) readonly unit: Unit) {} }
@injectable() export class SharesUnit { constructor(readonly activated: Activated, @inject(TYPES.Unit) readonly unit: Unit) {} }
@injectable() export class Stamp { stamped = false; constructor(@inject(TYPES.Log) readonly log: Log) {} }
@injectable() export class Office { constructor(readonly stamp: Stamp, @multiInject('desk') readonly desks: Log[]) {} }
@injectable() export class Greeter { constructor(@inject(TYPES.User) readonly user: string, @inject(TYPES.Log) readonly log: Log) {} }
@injectable() export class Looped { constructor(@inject(TYPES.Log) readonly log: Log) {} }
@injectable() export class Settings { port = 80; }
@injectable() export class Early { constructor(readonly settings: Settings) {} }
`,
      'src/main.ts': `import { Container, ContainerModule, type interfaces } from 'inversify';
import { serve } from 'server';
import * as s from './services';
import { TYPES } from './services';

const bindHelper = (bind: interfaces.Bind) => void bind('helped').toConstantValue('yes');
const withHelper = new ContainerModule((bind) => bindHelper(bind));
const mixed = new ContainerModule((bind) => {
  bind(TYPES.Log).to(s.Log).inSingletonScope();
  bind(s.Stamp).toSelf().onActivation((_context, stamp) => Object.assign(stamp, { stamped: true }));
});

export function run() {
  const container = new Container();
  container.bind(s.Settings).toSelf().inSingletonScope();
  container.bind(TYPES.Early).to(s.Early);
  const port = container.get<s.Early>(TYPES.Early).settings.port;
  container.load(withHelper, mixed);
  container.bind('port').toConstantValue(port);
  container.bind(TYPES.Weapon).to(s.Sword).whenTargetTagged('sharp', true);
  container.bind(s.Ninja).toSelf();
  container.bind(TYPES.Unit).to(s.Unit).inRequestScope();
  container.bind(s.Activated).toSelf().onActivation((_context, made) => Object.assign(made, { seen: true }));
  container.bind(s.SharesUnit).toSelf();
  container.bind('desk').toService(TYPES.Log);
  container.bind(s.Office).toSelf().inSingletonScope();
  container.bind(s.Greeter).toSelf();
  for (const type of [s.Looped]) container.bind(type).toSelf();

  const child = container.createChild();
  child.bind(TYPES.User).toConstantValue('ann');
  return [
    ...[1, 2].map(() => [container.get(s.Ninja), container.get(s.SharesUnit), container.get(s.Office), container.get(s.Looped)]),
    [container.get('port'), container.get('helped'), container.get(s.Settings), child.get(s.Greeter), serve(container, TYPES.Log)],
  ];
}
`,
    });
  });

  test('does what it did, through a bridge', () => {
    expect(result.after).toEqual(result.before);
    const main = result.app.read('src/main.ts');
    expect(main).toContain('container.register(KEYS.Log, Log');
    expect(main).toContain('take: [{ key: Stamp, lifestyle: transient }]');
  });

  test('lists what stays, with its line and the reason', () => {
    expect(result.said('left')).toEqual(
      [
        /^6: helped stays with inversify: it is bound by a function that is handed bind/,
        /^10: Stamp stays with inversify: onActivation has no exact counterpart/,
        /^15: Settings stays .* it is built at src\/main.ts:17, before the last binding/,
        /^16: Early stays .* before the last binding/,
        /^20: Weapon stays .* whenTargetTagged/,
        /^21: Ninja stays .* weapon of Ninja has @tagged/,
        /^22: Unit stays .* two instances in one resolve/,
        /^23: Activated stays .* onActivation/,
        /^24: SharesUnit stays .* two instances in one resolve/,
        /^27: Greeter stays .* depends on who asks/,
        /^28: This binding stays .* its key is known only at run time/,
        /^30: This is still the old container: it makes a child/,
        /^31: User stays .* in a child container/,
        /^33: This call stays .* no binding of Looped was found/,
        /^34: This is still the old container: serve needs a container of inversify/,
        /^12: Looped keeps its decorators/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  test('a second run changes nothing', () => {
    const before = result.app.snapshot();
    expect(migrate({ cwd: result.app.cwd, from: 'inversify' })).toMatchObject({ ok: true, changed: [] });
    expect(result.app.snapshot()).toEqual(before);
  });
});

test('inversify 5.0, with its own rules for scopes and defaults', async () => {
  const { before, after, said } = await migrated('inversify-5', 5, {
    'src/main.ts': `import 'reflect-metadata';
import * as inversify from 'inversify';

@inversify.injectable() export class Part { part = true; }
@inversify.injectable() export class Whole { constructor(readonly part: Part = { part: false }) {} }

export function run() {
  const plain = new inversify.Container();
  plain.bind<inversify.interfaces.Factory<object>>('factory').toFactory<object>(() => { const state = {}; return () => state; });
  const container = new inversify.Container({ defaultScope: inversify.BindingScopeEnum.Singleton });
  container.bind(Part).toSelf().inTransientScope();
  container.bind('alias').toService(Part);
  container.bind(Whole).toSelf();
  container.bind('unread').toConstantValue(1);
  container.bind('unread').toConstantValue(2);
  container.bind('chosen').to([Part][0]!);
  return [1, 2].map(() => [plain.get<() => object>('factory')(), container.get('alias'), container.get(Whole), container.get(Part), container.get('chosen')]);
}
`,
  });
  expect(after).toEqual(before);
  expect(said('left')).toEqual(
    [
      /^12: .* toService may keep/,
      /^13: .* has a default and no @inject/,
      /^14: .* nothing is seen to ask/,
      /^15: /,
      /^16: chosen stays/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});
