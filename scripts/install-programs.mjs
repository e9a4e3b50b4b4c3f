// Installs those of the named programs that are missing: node scripts/install-programs.mjs postgres chromium
import { execFileSync } from 'node:child_process';
import { launchBrowser } from '@mortise/test-helpers/browser';
import { condaPrefix, findDot, findNode, findPostgres, isRoot, outputOf } from '@mortise/test-helpers/programs';

const nodeOf = (major) => ({ find: () => findNode(major), setting: `NODE_${major}`, conda: `nodejs=${major}` });

/** `find` throws if the program is missing. `debian` and `conda` name its packages. */
const PROGRAMS = {
  postgres: { find: findPostgres, setting: 'POSTGRES_BIN', debian: 'postgresql', conda: 'postgresql' },
  chromium: { find: async () => (await launchBrowser()).close(), setting: 'CHROMIUM', debian: 'chromium' },
  graphviz: { find: findDot, setting: 'GRAPHVIZ_DOT', debian: 'graphviz', conda: 'graphviz' },
  ...Object.fromEntries([20, 22, 24, 26].map((major) => [`node${major}`, nodeOf(major)])),
};

const works = (program, ...args) => outputOf(program, args) !== undefined;
const mayUseApt = () => works('apt-get', '--version') && (isRoot || works('sudo', '-n', 'true'));

/** Everything goes to standard error, because some callers print tables. */
function run(command, input = '') {
  console.error(`$ ${command.join(' ')}`);
  execFileSync(command[0], command.slice(1), { input, stdio: ['pipe', 2, 2] });
}

const runAsRoot = (command, input) => run(isRoot ? command : ['sudo', '-n', ...command], input);

function aptGet(...args) {
  runAsRoot(['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '-o', 'DPkg::Lock::Timeout=120', ...args]);
}

/** Debian's PostgreSQL would create a cluster and start it as a service. The tests start servers of their own. */
function withoutDefaultCluster(install) {
  const folder = '/etc/postgresql-common/createcluster.d';
  const file = `${folder}/mortise.conf`;
  runAsRoot(['mkdir', '-p', folder]);
  runAsRoot(['tee', file], 'create_main_cluster = false\n');
  try {
    install();
  } finally {
    runAsRoot(['rm', file]);
  }
}

function installFromDebian(name) {
  const install = () => aptGet('install', '--no-install-recommends', name);
  aptGet('update');
  if (name === 'postgresql') withoutDefaultCluster(install);
  else install();
}

function installFromConda(name, prefix) {
  const onlyCondaForge = ['--override-channels', '--channel', 'conda-forge'];
  run(['micromamba', 'create', '--yes', '--quiet', '--prefix', prefix, ...onlyCondaForge, name]);
}

async function failureOf(action) {
  try {
    await action();
    return undefined;
  } catch (error) {
    return error;
  }
}

async function provide(name) {
  if (!Object.hasOwn(PROGRAMS, name)) throw new Error(`The programs are ${Object.keys(PROGRAMS).join(', ')}.`);
  const { find, setting, debian, conda } = PROGRAMS[name];
  const missing = await failureOf(find);
  if (missing === undefined) return;
  // The setting would override whatever is installed.
  if (process.env[setting]) throw missing;

  const sources = new Map();
  if (debian && mayUseApt()) sources.set('Debian', () => installFromDebian(debian));
  if (conda && works('micromamba', '--version')) {
    sources.set('conda-forge', () => installFromConda(conda, condaPrefix(name)));
  }
  for (const [source, install] of sources) {
    console.error(`The tests need ${name}. Installing it from ${source}.`);
    const failure = (await failureOf(install)) ?? (await failureOf(find));
    if (failure === undefined) return;
    console.error(failure.message);
  }

  const lines = [missing.message];
  if (debian) lines.push(`On Debian: sudo apt-get install ${debian}`);
  if (conda) lines.push('With micromamba on PATH, this command installs it from conda-forge, and needs no root.');
  throw new Error(lines.join('\n'));
}

// Another account must be able to run what is installed.
process.umask(0o022);

for (const name of process.argv.slice(2)) {
  const failure = await failureOf(() => provide(name));
  if (failure === undefined) continue;
  console.error(`${failure.message}\n`);
  process.exitCode = 1;
}
