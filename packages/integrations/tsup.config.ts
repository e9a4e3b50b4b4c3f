import { packageBuild } from '../../tsup.base.ts';

export default packageBuild([
  'src/express.ts',
  'src/fastify.ts',
  'src/fetch.ts',
  'src/hono.ts',
  'src/koa.ts',
  'src/nestjs.ts',
  'src/inversify.ts',
  'src/tsyringe.ts',
  'src/awilix.ts',
  'src/react.ts',
]);
