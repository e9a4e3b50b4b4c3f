import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isFile } from './packages.ts';
import { syntaxError } from './syntax-error.ts';

/** The little that is used of Vite 6 and later, which is the project's to install. */
interface Vite {
  readonly version: string;
  createServer(config: object): Promise<Server>;
  createServerModuleRunner(environment: unknown, options: object): { import(url: string): Promise<unknown> };
}

interface Server {
  readonly config: { readonly configFileDependencies: readonly string[] };
  readonly environments: { readonly ssr: unknown };
}

/** What a plug-in of Vite's throws for a file that it cannot transform. */
interface TransformError {
  readonly message: string;
  readonly id?: string;
  /** A compiler's own errors, where the plug-in only collects them. */
  readonly errors?: readonly TransformError[];
  readonly loc?: { readonly file?: string; readonly line: number; readonly column: number };
}

/** Loads the entry as the project's Vite would on a server, with the configuration in the working folder. */
export async function loadWithVite(entry: string, onRead: (file: string) => void): Promise<Record<string, unknown>> {
  const vite = await importVite();
  process.setSourceMapsEnabled(true);
  const tellsReads = {
    name: 'mortise',
    enforce: 'pre',
    transform(_code: string, id: string): void {
      onRead(withoutQuery(id));
    },
  };
  const server = await vite.createServer({
    appType: 'custom',
    logLevel: 'warn',
    clearScreen: false,
    server: { middlewareMode: true, hmr: false, ws: false, watch: null, preTransformRequests: false },
    // A running dev server must keep its own cache, which other options would make Vite discard.
    cacheDir: 'node_modules/.cache/mortise/vite',
    optimizeDeps: { noDiscovery: true },
    plugins: [tellsReads],
  });
  server.config.configFileDependencies.forEach(onRead);
  try {
    const runner = vite.createServerModuleRunner(server.environments.ssr, { hmr: false });
    return (await runner.import(entry)) as Record<string, unknown>;
  } catch (error) {
    throw placed(error);
  }
}

async function importVite(): Promise<Vite> {
  const require = createRequire(resolve('package.json'));
  let manifest: string;
  try {
    manifest = require.resolve('vite/package.json');
  } catch {
    throw new Error('--vite needs Vite, which is not installed in the project. Run the command where its config is.');
  }
  const vite = (await import(new URL('dist/node/index.js', pathToFileURL(manifest)).href)) as Vite;
  if (parseInt(vite.version) < 6) throw new Error(`--vite needs Vite 6 or later, but the project has ${vite.version}.`);
  return vite;
}

function withoutQuery(id: string): string {
  return id.replace(/\?.*/, '');
}

function placed(error: unknown): unknown {
  const { message, id, loc, errors } = Object(error) as TransformError;
  if (loc === undefined && errors?.[0]?.loc) return placed(errors[0]);
  const file = withoutQuery(loc?.file ?? id ?? '');
  return loc && isFile(file) ? syntaxError(message, file, loc.line, loc.column + 1) : error;
}
