import { packageBuild } from '../../tsup.base.ts';
import { leanBuild } from './build/lean.ts';

const entries = ['src/index.ts', 'src/extend.ts'];
// As an entry the container gets a chunk of its own, which a bundler drops from code that only declares keys.
const withContainer = [...entries, 'src/container/container.ts'];

const lean = leanBuild();

export default [
  packageBuild(entries, { format: ['cjs'], clean: false }),
  packageBuild(withContainer, { format: ['esm'], clean: false }, entries),
  packageBuild(entries, { format: ['cjs'], ...lean }),
  packageBuild(withContainer, { format: ['esm'], ...lean }),
];
