import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { blocksOf, root, textOf, TUTORIAL } from './samples.ts';

const scratch = mkdtempSync(join(tmpdir(), 'mortise-tutorial-'));
const project = join(scratch, 'notes');

// What `npm run` exports would make npm treat the project as part of this workspace.
const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_|PORT$|FORCE_COLOR$)/.test(name));
const env = { ...Object.fromEntries(inherited), NO_COLOR: '1', MORTISE: scratch, npm_config_offline: 'true' };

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

async function runLine(line: string): Promise<string> {
  const fromRegistry = /^npm install (?:--save-dev )?([^"]+)$/.exec(line);
  if (fromRegistry === null) return shell(line);
  fromRegistry[1].split(' ').forEach(link);
  return '';
}

/** Resolves once the server is ready, with a function that presses Ctrl+C and gives what it printed. */
async function serve(command: string): Promise<() => Promise<string>> {
  const server = spawn('sh', ['-c', `exec ${command}`], { cwd: project, env, stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => void server.kill('SIGKILL'));
  const closed = once(server, 'close');
  let printed = '';
  await new Promise<void>((resolve, reject) => {
    server.stdout.on('data', (text) => (printed += text).includes('ready\n') && resolve());
    server.on('close', () => reject(new Error(`The server ended early.\n${printed}`)));
  });
  return async () => {
    server.kill('SIGINT');
    expect(await closed).toEqual([0, null]);
    return printed;
  };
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
  const used = [...textOf(TUTORIAL).matchAll(/\/mortise-(\w+)-\*/g)].map(([, name]) => `--workspace packages/${name}`);
  await shell(`npm pack ${used.join(' ')} --pack-destination "$MORTISE"`, root);
  const port = await freePort();

  let printed = '';
  let stop: (() => Promise<string>) | undefined;
  for (const { language, flag, text } of blocksOf(TUTORIAL)) {
    if (flag.startsWith('file=')) writeFileSync(join(project, flag.slice('file='.length)), text.replace('3000', port));
    else if (flag === 'serve') stop = await serve(text);
    else if (flag === 'stopped') expect(await stop!()).toBe(text);
    else if (flag === 'output') expect(printed).toBe(text);
    else if (language === 'sh') for (const line of text.trim().split('\n')) printed = await runLine(line);
    else throw new Error(`No step follows this block:\n${text}`);
  }
  // The last files were written after the tutorial ran the compiler.
  await shell('npx tsc');
});
