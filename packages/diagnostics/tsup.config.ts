import { packageBuild } from '../../tsup.base.ts';

export default [
  packageBuild(['src/index.ts', 'src/opentelemetry.ts'], {
    clean: false,
    // tsup's own shim reads `__filename` as the package loads, which throws inside an ESM bundle.
    esbuildOptions(options, { format }) {
      if (format === 'cjs') options.define = { ...options.define, 'import.meta.url': '__filename' };
    },
  }),
  packageBuild(['src/cli.ts', 'src/worker.ts', 'src/import-hooks.ts'], { format: ['esm'], dts: false, clean: false }),
];
