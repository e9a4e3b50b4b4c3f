// Prints the tables of docs/performance.md. Arguments pick tables: speed, features, levels, tools, codegen, growth. Other words pick
// the rows whose title has them all, as in `ROUNDS=2 npm run bench -- speed request`; `=` before a whole title picks that row.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const PEERS = ['inferdi', 'inversify', 'inversify-jitless', 'awilix', 'tsyringe', 'typed-inject'];
const ROUNDS = Number(process.env.ROUNDS ?? 5);
/** In nanoseconds. A smaller difference between two loops is noise. */
const RESOLUTION = 0.5;
const NO_CODEGEN = ['--disallow-code-generation-from-strings'];

function run(script, args, flags = []) {
  const file = fileURLToPath(new URL(script, import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [...flags, file, ...args], { encoding: 'utf8' }));
}

/** Takes the libraries in turn, round after round, so that a busy moment on the machine hits them alike. Keeps each one's best. */
function bestOf(libraries, measure) {
  const results = Array.from({ length: ROUNDS }, () => libraries.map(measure));
  const best = (index, field) => Math.min(...results.map((round) => round[index][field] ?? 0));
  // The best of the differences would favour a round in which the empty operation was disturbed.
  return (field) =>
    Object.fromEntries(libraries.map((library, index) => [library, best(index, field) - best(index, 'harness')]));
}

const number = (value) => Number(value.toPrecision(3)).toLocaleString('en');
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const duration = (time) => (time < RESOLUTION ? `<${RESOLUTION}` : number(time));

/** Gives only a bound where one time is too small to measure. */
function ratio(above, below, digits) {
  if (above < RESOLUTION && below < RESOLUTION) return '–';
  const bound = below < RESOLUTION ? '>' : above < RESOLUTION ? '<' : '';
  return bound + (Math.max(above, RESOLUTION) / Math.max(below, RESOLUTION)).toFixed(digits);
}

function isWanted(work) {
  const title = work.toLowerCase();
  return words.every((word) =>
    word.startsWith('=') ? title.replace(/ \(.s\)$/, '') === word.slice(1) : title.includes(word),
  );
}

let printed = false;

/** Prints the header of a table if any of its rows is wanted, and returns those. Each begins with its title. */
function table(header, rows) {
  const wanted = rows.filter(([work]) => isWanted(work));
  if (wanted.length > 0) {
    console.log();
    row(...header);
    row(...header.map(() => '---'));
    printed = true;
  }
  return wanted;
}

function compare(work, times) {
  const fastest = Math.min(...PEERS.flatMap((peer) => times[peer] ?? []));
  const cells = ['mortise', ...PEERS, 'hand-written'].map((library) =>
    library in times ? duration(times[library]) : '–',
  );
  row(work, `**${ratio(fastest, times.mortise, 2)}**`, ...cells);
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
    const header = ['Work', 'Speed against the fastest peer', 'Mortise', ...PEERS, 'by hand'];
    let cold;
    for (const [work, graph, flags, field = 'time'] of table(header, [
      ['cached singletons, by token (ns)', 'singletonTokens'],
      ['cached singletons, by class (ns)', 'singletons'],
      ['bare transients, by token (ns)', 'transientTokens'],
      ['bare transients, by class (ns)', 'transients'],
      ['a dozen transients (ns)', 'dozen'],
      ['a request (ns)', 'request'],
      ['a dozen, no code generation (ns)', 'dozen', NO_CODEGEN],
      ['a request, no code generation (ns)', 'request', NO_CODEGEN],
      ['cold start (ms)', 'cold'],
      ['cold start with loading (ms)', 'cold', [], 'withLoading'],
    ])) {
      const times = graph === 'cold' ? (cold ??= measureAll(graph, flags)) : measureAll(graph, flags);
      compare(work, times(field));
    }
  },

  features() {
    const header = ['Work', 'Mortise (ns)', 'By hand (ns)', 'Times the cost', 'Peer (ns)', 'Speed against the peer'];
    for (const [work, feature, peerName] of table(header, [
      ['one class', 'undecorated', 'typed-inject'],
      ['the same, three decorators deep', 'decorators', 'typed-inject'],
      ['a class that holds a singleton', 'flat'],
      ['the same, in a module', 'module'],
      ['the same, in a child container', 'child'],
      ['a stream of ten', 'stream', 'inversify'],
      ['a request with one wait', 'asynchronous', 'inversify'],
      ['a request with three waits', 'threeWaits', 'inversify'],
      ['a request with two disposables and a lazy function', 'lazyDisposal'],
      ['a request under AsyncLocalStorage', 'AsyncLocalStorage'],
      ['a request under cls-hooked', 'cls-hooked'],
    ])) {
      const libraries = ['mortise', 'byHand', ...(peerName ? ['peer'] : [])];
      const { mortise, byHand, peer } = bestOf(libraries, (library) => run('features.js', [library, feature]))('time');
      const againstPeer = peerName ? [`${duration(peer)}, ${peerName}`, ratio(peer, mortise, 2)] : ['–', '–'];
      row(work, duration(mortise), duration(byHand), ratio(mortise, byHand, 1), ...againstPeer);
    }
  },

  levels() {
    const header = ['Work', 'Time (ns)', 'A plain request (ns)', 'Times the cost'];
    for (const [work, way] of table(header, [
      ['a request inside a long-lived scope', 'inner'],
      ['a request through a pool, less its promise', 'pooled'],
    ])) {
      const times = bestOf(['plain', 'promised', way], (each) => run('levels.js', [each]))('time');
      const time = times[way] - (way === 'pooled' ? times.promised - times.plain : 0);
      row(work, duration(time), duration(times.plain), ratio(time, times.plain, 2));
    }
  },

  tools() {
    for (const [work, which] of table(
      ['Work', 'Time (ms)', 'Against (ms)', 'Times the cost'],
      [
        ['check 500 ESM files, against loading them with tsx, uncached', 'module'],
        ['check 500 CommonJS files, against the same', 'commonjs'],
        ['open the page of 3,000 services, against that of 300', 'page'],
      ],
    )) {
      const [time, against] = run('tools.js', [which, ROUNDS]);
      row(work, number(time), number(against), ratio(time, against, 2));
    }
  },

  codegen() {
    const header = [
      'Command',
      '500 classes (ms)',
      '`tsc --noEmit` (ms)',
      'Times the cost',
      '5,000 classes (ms)',
      'Times the cost of 500',
    ];
    for (const [title, work] of table(header, [
      ['wire', 'wire'],
      ['migrate from inversify', 'inversify'],
      ['migrate from tsyringe', 'tsyringe'],
    ])) {
      const best = bestOf([500, 5000], (count) => run('codegen.js', [work, count, ...(count === 500 ? ['tsc'] : [])]));
      const [times, compiler] = [best('time'), best('compiler')[500]];
      const growth = [number(times[5000]), ratio(times[5000], times[500], 1)];
      row(title, number(times[500]), number(compiler), ratio(times[500], compiler, 2), ...growth);
    }
  },

  async growth() {
    const titled = (...sizes) => sizes.map((size) => [number(size), size]);
    const header = ['Services', 'Register and verify (ms)', 'Heap (MB)', 'Bytes for each open scope'];
    for (const [work, size] of table(header, titled(1000, 10_000, 100_000))) {
      const { time, bytes, scopeBytes } = run('growth.js', [size], ['--expose-gc', '--max-old-space-size=512']);
      row(work, number(time), number(bytes / 1e6), number(scopeBytes));
    }
    for (const [work, size] of table(['Modules', 'Install and verify (ms)', 'A child (ms)'], titled(250, 1000, 4000))) {
      const { time, childTime } = run('modules.js', [size]);
      row(work, number(time), number(childTime));
    }
    const ofChildren = ['Children of 500 services', 'Each (MB)', 'Whole heap (MB)'];
    for (const [work, count] of table(ofChildren, [
      ['100 children', 100],
      ['1,000 children', 1000],
    ])) {
      const { bytes, childBytes } = run('children.js', [count], ['--expose-gc', '--max-old-space-size=512']);
      row(work, number(childBytes / 1e6), number(bytes / 1e6));
    }
    const ofSignals = ['Work', 'Time (ms)', '1,000 of them (ms)', 'Times the cost'];
    for (const [work, way] of table(ofSignals, [
      ['10,000 scopes on one signal, with as many open on both sides', 'among'],
      ['10,000 scopes on one signal, with no others open', 'alone'],
      ['10,000 scopes without a signal, with no others open', 'none'],
    ])) {
      const times = bestOf([1000, 10_000], (count) => run('shared-signal.js', [count, way]))('time');
      row(work, number(times[10_000]), number(times[1000]), ratio(times[10_000], times[1000], 1));
    }
    const { typeCheck } = await import('@mortise/test-helpers/type-checking');
    const counts = table(
      ['Registrations in one file', 'Type instantiations, with `static inject`', 'With a list'],
      titled(250, 500, 1000),
    );
    for (const [work, count] of counts) row(work, number(typeCheck(count)), number(typeCheck(count, 'list')));
  },
};

const args = process.argv.slice(2).map((arg) => arg.toLowerCase());
const picked = args.filter((arg) => Object.hasOwn(tables, arg));
const words = args.filter((arg) => !picked.includes(arg));
if (!Number.isInteger(ROUNDS) || ROUNDS < 1) throw new Error('ROUNDS must be a whole number from 1 up.');

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of picked.length > 0 ? picked : Object.keys(tables)) await tables[name]();
if (!printed) throw new Error(`No row has ${words.join(' and ')} in its title.`);
