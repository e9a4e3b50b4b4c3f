// Applications of any size in the style of inversify 5 to 8 or of tsyringe, for the tests and benchmarks of `mortise migrate`.
// `src/main.ts` exports `build`, which resolves every service twice.

const IN_EACH_FOLDER = 20;
const LIFESTYLES = ['default', 'singleton', 'transient', 'singleton', 'default', 'request', 'singleton'];

const folderOf = (index) => `feature${Math.floor(index / IN_EACH_FOLDER)}`;
const lines = (...parts) => `${parts.flat(Infinity).filter(Boolean).join('\n')}\n`;

/** The lengths of the cycles have no common factor, so that the features meet in many combinations. */
function describeService(index) {
  const earlier = [index >> 1, index >> 3, index % 11].filter((need) => need < index);
  const isPlain = index > 2 && index % 13 === 3;
  const isMade = index > 2 && index % 13 === 9;
  return {
    index,
    name: `Service${index}`,
    key: ['symbol', 'class', 'string'][index % 3],
    lifestyle: LIFESTYLES[index % LIFESTYLES.length],
    /** A class without decorators, which the root builds itself. */
    madeBy: (isPlain && 'constant') || (isMade && 'factory'),
    needs: isPlain || isMade ? [0, 1] : [...new Set(earlier)],
    extra:
      isPlain || isMade || index < 2
        ? undefined
        : ['many', 'optional', 'constant', 'named', 'property', 'base', 'init', 'alias'][index % 8],
    isDefaultExport: index % 17 === 4,
  };
}

const importOf = ({ index, name, isDefaultExport }, from = '..') =>
  `import ${isDefaultExport ? name : `{ ${name} }`} from '${from}/${folderOf(index)}/service${index}';`;
const keyOf = ({ key, name }) => ({ symbol: `TYPES.${name}`, class: name, string: `'${name}'` })[key];
const typeOf = ({ key, name }) => (key === 'class' ? name : `contracts.${name}Api`);

/** Adds the imports that a text turns out to need, so that the project compiles with `noUnusedLocals`. */
function withImports(library, imports, ...body) {
  const text = lines(...body);
  const exported =
    `Container ContainerModule container inject injectable injectAll injectFromBase instanceCachingFactory
    Lifecycle multiInject named optional postConstruct scoped singleton`.split(/\s+/);
  const isUsed = (name) => new RegExp(`(@|new |\\(|: |^|  )${name}[(.]`, 'm').test(text);
  const used = exported.filter((name) => isUsed(name) && (name !== 'container' || library === 'tsyringe'));
  return lines(
    used.length > 0 && `import { ${used.join(', ')} } from '${library}';`,
    text.includes('contracts.') && `import type * as contracts from '../contracts';`,
    text.includes('TYPES.') && `import { TYPES } from '../types';`,
    imports,
    `\n${text}`,
  );
}

function classFile(service, services, version) {
  const { name, index, lifestyle, madeBy, extra, key } = service;
  const isTsyringe = version === 'tsyringe';
  const needs = service.needs.map((need) => services[need]);
  const parameters = needs.map((need) => {
    const byType = madeBy || need.key === 'class';
    return `${byType ? '' : `@inject(${keyOf(need)}) `}readonly service${need.index}: ${typeOf(need)},`;
  });
  const extras = {
    many: `@${isTsyringe ? 'injectAll' : 'multiInject'}(TYPES.Plugin) readonly plugins: contracts.Plugin[],`,
    optional: `${isTsyringe ? '@inject(TYPES.Absent, { isOptional: true })' : '@inject(TYPES.Absent) @optional()'} readonly absent?: contracts.Plugin,`,
    constant: '@inject(TYPES.Region) readonly region: string,',
    named:
      !isTsyringe &&
      `@inject(TYPES.Store) @named('${index % 16 < 8 ? 'disk' : 'memory'}') readonly store: contracts.Plugin,`,
    alias: '@inject(TYPES.Alias) readonly alias: contracts.Service0Api,',
  };
  const ownScopes = { singleton: '@singleton()', request: '@scoped(Lifecycle.ResolutionScoped)' };
  const hasBase = extra === 'base' && !isTsyringe;
  const imports = needs.filter((need) => need.key === 'class').map((need) => importOf(need));
  return withImports(
    isTsyringe ? 'tsyringe' : 'inversify',
    [imports, hasBase && `import { Base } from '../common/base';`],
    `/** Service number ${index}. */`,
    !madeBy && ((isTsyringe && key === 'class' && ownScopes[lifestyle]) || '@injectable()'),
    hasBase && version >= 7 && '@injectFromBase()',
    `export ${service.isDefaultExport ? 'default ' : ''}class ${name}${hasBase ? ' extends Base' : ''} {`,
    `  readonly id${index} = ${index};`,
    extra === 'property' && !isTsyringe && ['  @inject(TYPES.Service0)', '  private first!: contracts.Service0Api;'],
    extra === 'property' && !isTsyringe && '  hasFirst = () => this.first !== undefined;',
    extra === 'init' &&
      !isTsyringe && ['  starts = 0;', '  @postConstruct() start(): void {', '    this.starts += 1;', '  }'],
    '  constructor(',
    [...parameters, extras[extra]].filter(Boolean).map((parameter) => `    ${parameter}`),
    hasBase ? '  ) {\n    super();\n  }' : '  ) {}',
    '}',
  );
}

function inversifyBinding(service, services, version, bind) {
  const { name, key, lifestyle, madeBy } = service;
  const scope =
    { singleton: '.inSingletonScope()', transient: '.inTransientScope()', request: '.inRequestScope()' }[lifestyle] ??
    '';
  const context = version >= 7 ? 'context' : 'context.container';
  const args = service.needs.map((need) => `${context}.get<${typeOf(services[need])}>(${keyOf(services[need])})`);
  const start = `${bind}${service.index % 2 === 0 ? `<${typeOf(service)}>` : ''}(${keyOf(service)})`;
  if (madeBy === 'constant')
    return `${start}.toConstantValue(new ${name}(${args.join(', ').replaceAll(context, 'container')}));`;
  if (madeBy === 'factory')
    return `${start}.toDynamicValue((context) => Object.freeze(new ${name}(${args.join(', ')})))${scope};`;
  return `${start}.${key === 'class' ? 'toSelf()' : `to(${name})`}${scope};`;
}

function tsyringeBinding(service, services) {
  const { name, key, lifestyle, madeBy } = service;
  const args = service.needs
    .map((need) => `from.resolve<${typeOf(services[need])}>(${keyOf(services[need])})`)
    .join(', ');
  if (madeBy === 'constant')
    return `container.registerInstance(${keyOf(service)}, new ${name}(${args.replaceAll('from.', 'container.')}));`;
  if (madeBy === 'factory') {
    const factory = `(from) => Object.freeze(new ${name}(${args}))`;
    return `container.register(${keyOf(service)}, { useFactory: ${lifestyle === 'singleton' ? `instanceCachingFactory(${factory})` : factory} });`;
  }
  if (key === 'class') return undefined;
  if (lifestyle === 'singleton') return `container.registerSingleton<${typeOf(service)}>(${keyOf(service)}, ${name});`;
  const options = lifestyle === 'request' ? ', { lifecycle: Lifecycle.ResolutionScoped }' : '';
  return `container.register(${keyOf(service)}, { useClass: ${name} }${options});`;
}

/** inversify's constants need the container, so they are bound by a function and the rest by a module. */
function wiringFile(members, services, version) {
  const isTsyringe = version === 'tsyringe';
  const indented = (statements) => statements.map((statement) => `  ${statement}`);
  const constants = members.filter(({ madeBy }) => madeBy === 'constant');
  const others = members.filter(({ madeBy }) => madeBy !== 'constant');
  const body = isTsyringe
    ? members.map((member) => tsyringeBinding(member, services))
    : [
        `export const bindings = new ContainerModule((${version >= 7 ? '{ bind }' : 'bind'}) => {`,
        indented(others.map((member) => inversifyBinding(member, services, version, 'bind'))),
        '});',
        `\nexport function bindConstants(${constants.length > 0 ? 'container' : '_container'}: Container): void {`,
        indented(constants.map((member) => inversifyBinding(member, services, version, 'container.bind'))),
        '}',
      ];
  const text = lines(body);
  const named = [...new Set([...members, services[1]])].filter(({ name }) => new RegExp(`[ (<]${name}\\b`).test(text));
  const imports = [
    !isTsyringe && `import type { Container } from 'inversify';`,
    named.map((service) => importOf(service)),
  ];
  return withImports(isTsyringe ? 'tsyringe' : 'inversify', imports, text);
}

function commonBindings(version) {
  if (version === 'tsyringe') {
    return [
      `container.register(TYPES.Region, { useValue: 'north' }).register(TYPES.Alias, { useToken: TYPES.Service0 });`,
      'container.register(TYPES.Plugin, First);',
      'container.registerSingleton(TYPES.Plugin, Second);',
      'container.registerSingleton(TYPES.Plugin, Second);',
    ];
  }
  const whenNamed = version >= 7 ? 'whenNamed' : 'whenTargetNamed';
  return [
    `container.bind(TYPES.Region).toConstantValue('north');`,
    'container.bind(TYPES.Alias).toService(TYPES.Service0);',
    'container.bind(TYPES.Plugin).to(First);',
    'container.bind(TYPES.Plugin).to(Second).inSingletonScope();',
    `container.bind(TYPES.Store).to(Second).inSingletonScope().${whenNamed}('disk');`,
    `container.bind(TYPES.Store).to(First).inTransientScope().${whenNamed}('memory');`,
  ];
}

/** `version` is 5, 6, 7, 8 or `'tsyringe'`. Gives the text of each file by its path. */
export function oldApplication(version, count) {
  const isTsyringe = version === 'tsyringe';
  const library = isTsyringe ? 'tsyringe' : 'inversify';
  const services = Array.from({ length: count }, (_, index) => describeService(index));
  const folders = [...new Set(services.map(({ index }) => folderOf(index)))];
  const symbols = [
    'Absent',
    'Alias',
    'Plugin',
    'Region',
    'Store',
    ...services.filter(({ key }) => key === 'symbol').map(({ name }) => name),
  ];
  const files = {
    'src/types.ts': lines(
      'export const TYPES = {',
      symbols.map((name, index) => `  ${name}: Symbol${index % 2 ? '.for' : ''}('${name}'),`),
      '};',
    ),
    'src/contracts.ts': lines(
      'export interface Plugin {\n  readonly kind: string;\n}',
      services.map(({ name, index }) => `export interface ${name}Api {\n  readonly id${index}: number;\n}`),
    ),
    'src/common/plugins.ts': withImports(
      library,
      [],
      ['First', 'Second'].map(
        (name) => `@injectable()\nexport class ${name} {\n  readonly kind: string = '${name}';\n}`,
      ),
    ),
  };
  if (!isTsyringe) {
    const base = '@injectable()\nexport abstract class Base {\n  @inject(TYPES.Region) protected home!: string;\n}';
    files['src/common/base.ts'] = withImports(library, [], base);
  }
  for (const service of services)
    files[`src/${folderOf(service.index)}/service${service.index}.ts`] = classFile(service, services, version);
  for (const [number, folder] of folders.entries()) {
    const members = services.slice(number * IN_EACH_FOLDER, (number + 1) * IN_EACH_FOLDER);
    files[`src/${folder}/wiring.ts`] = wiringFile(members, services, version);
    const get = isTsyringe ? 'container.resolve' : 'container.get';
    files[`src/${folder}/uses.ts`] = withImports(
      library,
      [
        !isTsyringe && `import type { Container } from 'inversify';`,
        members.filter(({ key }) => key === 'class').map((member) => importOf(member)),
      ],
      `export const use = (${isTsyringe ? '' : 'container: Container'}): unknown[] => [`,
      members.map((member) => `  ${get}<${typeOf(member)}>(${keyOf(member)}),`),
      '];',
    );
  }

  const load = version === 7 ? 'loadSync' : 'load';
  const uses = `[${folders.map((folder) => `${folder}Uses.use(${isTsyringe ? '' : 'container'})`).join(', ')}]`;
  const root = isTsyringe
    ? [commonBindings(version), `\nexport const build = () => [1, 2].map(() => ${uses});`]
    : [
        'export function build() {',
        `  const container = new Container(${version % 2 === 0 ? "{ defaultScope: 'Singleton' }" : ''});`,
        commonBindings(version).map((binding) => `  ${binding}`),
        `  container.${load}(${folders.map((folder) => `${folder}.bindings`).join(', ')});`,
        folders.map((folder) => `  ${folder}.bindConstants(container);`),
        `  return [1, 2].map(() => ${uses});`,
        '}',
      ];
  const imports = [
    `import { First, Second } from '../common/plugins';`,
    folders.map((folder) => `import ${isTsyringe ? '' : `* as ${folder} from `}'../${folder}/wiring';`),
    folders.map((folder) => `import * as ${folder}Uses from '../${folder}/uses';`),
  ];
  files['src/main.ts'] = `import 'reflect-metadata';\n${withImports(library, imports, root).replaceAll("'../", "'./")}`;
  return files;
}
