import { packageBuild } from '../../tsup.base.ts';

export default [
  packageBuild(['src/index.ts', 'src/opentelemetry.ts'], { shims: true, clean: false }),
  packageBuild(['src/cli.ts', 'src/worker.ts', 'src/import-hooks.ts'], { format: ['esm'], dts: false, clean: false }),
];
