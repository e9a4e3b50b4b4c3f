import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { blocksOf, root, textOf, TUTORIAL } from './samples.ts';

const scratch = mkdtempSync(join(tmpdir(), 'mortise-tutorial-'));
const project = join(scratch, 'notes');

// What `npm run` exports would make npm treat the project as part of this workspace.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^(npm_|NODE_|DATABASE$|MAX_NOTES$|FORCE_COLOR$)/.test(name),
);
const env = { ...Object.fromEntries(inherited), NO_COLOR: '1', MORTISE: scratch, npm_config_offline: 'true' };

/** What the tutorial shows in place of the server's process id. */
const SHOWN_PID = '12345';

async function shell(command: string, cwd = project): Promise<string> {
  try {
    return (await promisify(execFile)('sh', ['-c', command], { cwd, env })).stdout;
  } catch (error) {
    throw new Error(`${command}\n${(error as { stdout: string }).stdout}`, { cause: error });
  }
}

/** Stands in for the registry: the project gets the checkout's copy of a package, and its command. */
function link(name: string): void {
  const { bin = {} } = JSON.parse(textOf(`node_modules/${name}/package.json`));
  const commands = Object.keys(typeof bin === 'string' ? { [basename(name)]: bin } : bin);
  for (const path of [name, ...commands.map((command) => `.bin/${command}`)]) {
    mkdirSync(dirname(join(project, 'node_modules', path)), { recursive: true });
    symlinkSync(join(root, 'node_modules', path), join(project, 'node_modules', path));
  }
}

const packagesIn = (text: string): string[] => [...text.matchAll(/\/mortise-(\w+)-\*/g)].map(([, name]) => name);

/** Stands in for the registry too: npm links the checkout's copy of each library that these packages depend on. */
function installTarballs(line: string): Promise<string> {
  const libraries = packagesIn(line).flatMap((name) =>
    Object.keys(JSON.parse(textOf(`packages/${name}/package.json`)).dependencies ?? {}),
  );
  const folders = libraries.map((name) => `"${join(root, 'node_modules', name)}"`);
  return shell(`${line} --ignore-scripts ${folders.join(' ')}`);
}

async function runLine(line: string): Promise<string> {
  if (packagesIn(line).length > 0) return installTarballs(line);
  const fromRegistry = /^npm install (?:--save-dev )?(.+)$/.exec(line);
  if (fromRegistry === null) return shell(line);
  fromRegistry[1].split(' ').forEach(link);
  return '';
}

async function runLines(text: string): Promise<string> {
  let printed = '';
  for (const line of text.trim().split('\n')) printed += await runLine(line);
  return printed;
}

interface Served {
  readonly pid: number;
  /** Waits for the server to exit with 0, and gives what it has printed. */
  stopped(): Promise<string>;
}

/** Resolves once the server is ready. */
async function serve(command: string): Promise<Served> {
  const server = spawn('sh', ['-c', `exec ${command}`], { cwd: project, env, stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => void server.kill('SIGKILL'));
  const closed = once(server, 'close');
  let printed = '';
  await new Promise<void>((resolve, reject) => {
    server.stdout.on('data', (text) => {
      printed += text;
      if (printed.includes('ready')) resolve();
    });
    server.on('close', () => reject(new Error(`The server ended early.\n${printed}`)));
  });
  async function stopped(): Promise<string> {
    expect(await closed).toEqual([0, null]);
    return printed;
  }
  return { pid: server.pid!, stopped };
}

async function freePort(): Promise<string> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return String(port);
}

test('the tutorial works step by step, from an empty folder and the packed tarballs', async () => {
  onTestFinished(() => rmSync(scratch, { recursive: true, force: true }));
  mkdirSync(project);
  const used = packagesIn(textOf(TUTORIAL)).map((name) => `--workspace packages/${name}`);
  await shell(`npm pack ${used.join(' ')} --pack-destination "$MORTISE"`, root);
  const port = await freePort();

  let printed = '';
  let server: Served | undefined;
  for (const { language, flag, text: shown } of blocksOf(TUTORIAL)) {
    const text = shown.replace(/3000|12345/g, (number) => (number === SHOWN_PID ? String(server!.pid) : port));
    if (flag.startsWith('file=')) writeFileSync(join(project, flag.slice('file='.length)), text);
    else if (flag === 'serve') server = await serve(text);
    else if (flag === 'stopped') expect(await server!.stopped()).toBe(text);
    else if (flag === 'output') expect(printed).toBe(text);
    else if (language === 'sh') printed = await runLines(text);
    else throw new Error(`No step follows this block:\n${text}`);
  }

  // The tutorial says the rest in prose. Ctrl+C stops the second server.
  process.kill(server!.pid, 'SIGINT');
  expect(await server!.stopped()).toMatch(/database closed\n$/);

  // The failed request used up ids, so it did write. The folder has only the row that was committed.
  const read = `import { PGlite } from '@electric-sql/pglite';
    const db = await PGlite.create('data');
    const { rows } = await db.query('select (select last_value from notes_id_seq) as written, note from notes');
    console.log(JSON.stringify(rows));
    await db.close();`;
  writeFileSync(join(project, 'read.js'), read);
  expect(JSON.parse(await shell('node read.js'))).toEqual([{ written: 3, note: 'buy tea' }]);

  // The last files were written after the tutorial ran the compiler.
  await shell('npx tsc');

  const composition = join(project, 'src/composition.ts');
  writeFileSync(composition, readFileSync(composition, 'utf8').replace(/(\(Notebook, .*)scoped/, '$1singleton'));
  await expect(shell('npx mortise check src/composition.ts --env-file .env')).rejects.toThrow('lifestyle-mismatch');
});
