// Prints the tables of docs/performance.md. Arguments pick tables: speed, features, growth.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const PEERS = ['inferdi', 'inversify', 'inversify-jitless', 'awilix', 'tsyringe', 'typed-inject'];
const ROUNDS = 5;
const NO_CODEGEN = ['--disallow-code-generation-from-strings'];

function run(script, args, flags = []) {
  const file = fileURLToPath(new URL(script, import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [...flags, file, ...args], { encoding: 'utf8' }));
}

/** Takes the libraries in turn, round after round, so that a busy moment on the machine hits them alike. Keeps each one's best. */
function bestOf(libraries, measure) {
  const results = Array.from({ length: ROUNDS }, () => libraries.map(measure));
  return (field) =>
    Object.fromEntries(
      libraries.map((library, index) => [library, Math.min(...results.map((round) => round[index][field]))]),
    );
}

const number = (value) => Number(value.toPrecision(3)).toLocaleString('en');
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const header = (...cells) => (console.log(), row(...cells), row(...cells.map(() => '---')));

function compare(work, times) {
  const fastest = Math.min(...PEERS.flatMap((peer) => times[peer] ?? []));
  const cells = ['mortise', ...PEERS, 'hand-written'].map((library) => (times[library] ? number(times[library]) : '–'));
  row(work, `**${(fastest / times.mortise).toFixed(2)}**`, ...cells);
}

function measureAll(graph, flags) {
  // The fast mode of inversify cannot run where code generation is forbidden.
  const libraries = ['mortise', ...PEERS, 'hand-written'].filter(
    (library) => flags !== NO_CODEGEN || library !== 'inversify',
  );
  return bestOf(libraries, (library) => run('measure.js', [library, graph], flags));
}

const tables = {
  speed() {
    header('Work', 'Speed against the fastest peer', 'Mortise', ...PEERS, 'by hand');
    for (const [work, graph, flags] of [
      ['cached singletons, by token (ns)', 'singletonTokens'],
      ['cached singletons, by class (ns)', 'singletons'],
      ['bare transients, by token (ns)', 'transientTokens'],
      ['bare transients, by class (ns)', 'transients'],
      ['a dozen transients (ns)', 'dozen'],
      ['a request (ns)', 'request'],
      ['a dozen, no code generation (ns)', 'dozen', NO_CODEGEN],
      ['a request, no code generation (ns)', 'request', NO_CODEGEN],
    ]) {
      compare(work, measureAll(graph, flags)('time'));
    }
    const cold = measureAll('cold', []);
    compare('cold start (ms)', cold('time'));
    compare('cold start with loading (ms)', cold('withLoading'));
  },

  features() {
    header('Work', 'Mortise (ns)', 'By hand (ns)', 'Times the cost', 'Peer (ns)', 'Speed against the peer');
    for (const [work, feature, peerName] of [
      ['one class', 'undecorated', 'typed-inject'],
      ['the same, three decorators deep', 'decorators', 'typed-inject'],
      ['a stream of ten', 'stream', 'inversify'],
      ['an asynchronous request', 'asynchronous', 'inversify'],
      ['a request under AsyncLocalStorage', 'AsyncLocalStorage'],
      ['a request under cls-hooked', 'cls-hooked'],
    ]) {
      const libraries = ['mortise', 'byHand', ...(peerName ? ['peer'] : [])];
      const { mortise, byHand, peer } = bestOf(libraries, (library) => run('features.js', [library, feature]))('time');
      const againstPeer = peerName ? [`${number(peer)}, ${peerName}`, (peer / mortise).toFixed(2)] : ['–', '–'];
      row(work, number(mortise), number(byHand), (mortise / byHand).toFixed(1), ...againstPeer);
    }
  },

  async growth() {
    header('Services', 'Register and verify (ms)', 'Heap (MB)', 'Bytes for each open scope');
    for (const size of [1000, 10_000, 100_000]) {
      const { time, bytes, scopeBytes } = run('growth.js', [size], ['--expose-gc', '--max-old-space-size=512']);
      row(number(size), number(time), number(bytes / 1e6), number(scopeBytes));
    }
    const { typeCheck } = await import('@mortise/testing/type-checking');
    header('Registrations in one file', 'Type instantiations');
    for (const count of [250, 500, 1000]) row(number(count), number(typeCheck(count)));
  },
};

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(tables)) await tables[name]();
