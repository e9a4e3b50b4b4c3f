// The thread that runs tests, first all of them without a mutant and then some for each mutant.
import { setImmediate } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';
import { stopTrackingContexts } from './async-contexts.js';
import { freshImporter } from './modules.js';
import { collect, restoreGlobals, run } from './test-api.js';
import { measuringCoverage, mutated, unmutated } from './variants.js';
import { watched } from './watchdogs.js';

const UNKNOWN_COST_MS = 30_000;

let strayErrors = [];
process.on('unhandledRejection', (error) => strayErrors.push(error));
process.on('uncaughtException', (error) => strayErrors.push(error));

/** Returns a function that gives the tests of a file, on new copies of the modules of this variant of the code. */
function copyOf(variant) {
  stopTrackingContexts();
  for (const shared of Object.getOwnPropertySymbols(globalThis)) {
    if (shared.description?.startsWith('mortise.')) delete globalThis[shared];
  }
  const importers = {};
  const files = {};
  return ({ file, backEnd }) => {
    process.env.MORTISE_BACK_END = backEnd;
    const load = (importers[backEnd] ??= freshImporter(variant));
    return (files[backEnd + file] ??= collect(file, () => load(file)));
  };
}

/** Returns why the test failed, if it did. As in vitest, an error that nothing handles is a failure. */
async function failureOf(test, testsOf) {
  strayErrors = [];
  try {
    await watched(test.cost, async () => {
      await run(testsOf(test)[test.index]);
      await setImmediate();
    });
    if (strayErrors.length > 0) throw strayErrors[0];
  } catch (error) {
    restoreGlobals();
    return `Failed: ${error?.message}`.slice(0, 300);
  }
}

/** Milliseconds spent working or waiting, but not those spent queueing for a processor. */
function spent() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000 + performance.eventLoopUtilization().idle;
}

/** Such a test would seem to kill every mutant that it reaches. */
async function failWhatPassesOnlyOnce(tests) {
  for (const suite of new Set(tests.map(({ backEnd, file }) => backEnd + file))) {
    const copy = copyOf(unmutated);
    for (const test of tests.filter(({ backEnd, file }) => backEnd + file === suite)) {
      const failure = await failureOf(test, copy);
      if (failure) test.failure ??= `It passes only the first time. ${failure}`;
    }
  }
}

async function survey(suites) {
  const tests = [];
  const perTest = {};
  for (const suite of suites) {
    const stryker = (globalThis.__stryker__ = {});
    const copy = copyOf(measuringCoverage);
    for (const [index, { name }] of copy(suite).entries()) {
      const title = `${suite.backEnd} ${name}`;
      const id = title in perTest ? `${title} (${index})` : title;
      const test = { ...suite, index, name, id, cost: UNKNOWN_COST_MS };
      stryker.currentTestId = id;
      const start = spent();
      const failure = await failureOf(test, copy);
      tests.push({ ...test, failure, cost: spent() - start });
      const coverage = stryker.mutantCoverage;
      perTest[id] = { ...coverage?.static, ...coverage?.perTest[id] };
    }
  }
  await failWhatPassesOnlyOnce(tests);
  return { tests, perTest };
}

/** Whether a test that has failed with the mutant passes without it, and then fails with it again. */
async function confirm({ mutant, test }) {
  const unrelated = await failureOf(test, copyOf(unmutated));
  if (unrelated) return { status: 'error', errorMessage: `${test.id} fails without the mutant. ${unrelated}`, test };
  const failureMessage = await failureOf(test, copyOf(mutated(mutant)));
  return failureMessage ? { status: 'killed', killedBy: [test.id], failureMessage } : { status: 'survived' };
}

async function judge({ mutant, tests }) {
  let copy = copyOf(mutated(mutant));
  for (const test of tests) {
    if (!(await failureOf(test, copy))) continue;
    const verdict = await confirm({ mutant, test });
    if (verdict.status !== 'survived') return verdict;
    copy = copyOf(mutated(mutant));
  }
  return { status: 'survived' };
}

const commands = { survey, judge, confirm };
parentPort.on('message', async ({ command, argument }) => {
  const answer = await commands[command](argument).catch((error) => ({ status: 'error', errorMessage: error.stack }));
  parentPort.postMessage(answer);
});
