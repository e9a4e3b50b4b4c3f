import { packageBuild } from '../../tsup.base.ts';

export default [
  packageBuild(['src/index.ts'], { shims: true, clean: false }),
  packageBuild(['src/cli.ts'], { format: ['esm'], dts: false, clean: false }),
];
