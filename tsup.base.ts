import type { Options } from 'tsup';

/** The build that every package shares: ESM, CommonJS and declarations for each entry. */
export function packageBuild(entry: string[], overrides: Options = {}, publicEntry = entry): Options {
  return {
    entry,
    format: ['esm', 'cjs'],
    target: 'es2022',
    removeNodeProtocol: false,
    clean: true,
    dts: {
      entry: publicEntry,
      // Lets users compile with an older `lib` although scopes are `AsyncDisposable`.
      banner: '/// <reference lib="esnext.disposable" />',
      // tsup sets `baseUrl`, which TypeScript 6 deprecates.
      compilerOptions: { ignoreDeprecations: '6.0', stripInternal: true },
    },
    ...overrides,
  };
}
