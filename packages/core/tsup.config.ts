import { packageBuild } from '../../tsup.base.ts';

const entries = ['src/index.ts', 'src/extend.ts'];

export default [
  packageBuild(entries, { format: ['cjs'], clean: false }),
  // As an entry the container gets a chunk of its own, which a bundler drops from code that only declares keys.
  packageBuild([...entries, 'src/container/container.ts'], { format: ['esm'], clean: false }, entries),
];
