import { packageBuild } from '../../tsup.base.ts';

export default packageBuild(['src/express.ts', 'src/fastify.ts', 'src/nestjs.ts']);
