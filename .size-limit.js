// Minified and gzipped. Each package is measured without the core and without its frameworks.
const external = [
  '@mortise/core',
  '@mortise/core/extend',
  'cls-hooked',
  '@nestjs/*',
  'rxjs',
  'react',
  '@opentelemetry/api',
  'ts-morph',
  'magic-string',
  'node:*',
];

function entry(name, file, limit, imports = '*') {
  const modifyEsbuildConfig = (config) => ({ ...config, format: 'esm', external });
  return { name, path: `packages/${file}`, import: imports, limit, gzip: true, modifyEsbuildConfig };
}

const CONTAINER = '{ Container, singleton, token, useClass }';

/** What most applications bundle: the container, and the machinery that `scoped` brings from the core. */
function withScoped(name, limit, conditions) {
  const modifyEsbuildConfig = (config) => ({ ...config, format: 'esm', conditions });
  const core = conditions.includes('production') ? 'core/dist/lean' : 'core/dist';
  const imports = { [`packages/${core}/index.js`]: CONTAINER, 'packages/lifestyles/dist/index.js': '{ scoped }' };
  return { name, import: imports, limit, gzip: true, modifyEsbuildConfig };
}

export default [
  entry('core', 'core/dist/index.js', '36.9 kB', CONTAINER),
  entry('core, lean build', 'core/dist/lean/index.js', '29.5 kB', CONTAINER),
  withScoped('core with scoped', '40.6 kB', []),
  withScoped('core with scoped, lean build', '32.1 kB', ['production']),
  entry('core, only token', 'core/dist/index.js', '2.5 kB', '{ token }'),
  entry('lifestyles', 'lifestyles/dist/index.js', '7.4 kB'),
  entry('lifestyles, only withScope', 'lifestyles/dist/index.js', '2.2 kB', '{ scoped, withScope }'),
  entry('transactions', 'transactions/dist/index.js', '6.3 kB'),
  entry('application', 'application/dist/index.js', '8.5 kB'),
  entry('decorators', 'decorators/dist/index.js', '3.7 kB'),
  entry('collections', 'collections/dist/index.js', '10.1 kB'),
  entry('arguments', 'arguments/dist/index.js', '4.8 kB'),
  entry('modules', 'modules/dist/index.js', '5.6 kB'),
  entry('testing', 'testing/dist/index.js', '4.3 kB'),
  entry('testing/conformance', 'testing/dist/conformance.js', '5.6 kB'),
  entry('diagnostics', 'diagnostics/dist/index.js', '15.1 kB'),
  entry('diagnostics/opentelemetry', 'diagnostics/dist/opentelemetry.js', '1 kB'),
  entry('codegen', 'codegen/dist/index.js', '50.5 kB'),
  entry('integrations/express', 'integrations/dist/express.js', '6 kB'),
  entry('integrations/fastify', 'integrations/dist/fastify.js', '8.1 kB'),
  entry('integrations/fetch', 'integrations/dist/fetch.js', '6.3 kB'),
  entry('integrations/hono', 'integrations/dist/hono.js', '7 kB'),
  entry('integrations/koa', 'integrations/dist/koa.js', '5.9 kB'),
  entry('integrations/nestjs', 'integrations/dist/nestjs.js', '16.4 kB'),
  entry('integrations/inversify', 'integrations/dist/inversify.js', '3.1 kB'),
  entry('integrations/tsyringe', 'integrations/dist/tsyringe.js', '2.3 kB'),
  entry('integrations/awilix', 'integrations/dist/awilix.js', '2.7 kB'),
  entry('integrations/react', 'integrations/dist/react.js', '2 kB'),
];
