// Stryker's vitest runner imports the test files anew through Vite for each mutant, which takes seconds.
// This one keeps them compiled in a thread, so most mutants take milliseconds.
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { declareFactoryPlugin, PluginKind } from '@stryker-mutator/api/plugin';
import { TestStatus } from '@stryker-mutator/api/test-runner';
import { dependsOnBackEnd, isWorthRunning, suites } from '../suites.js';
import { compileAll } from './compile.js';
import { TestThread } from './test-thread.js';

/** In the sandbox. One runner makes the first run, and all need what it learnt. */
const CATALOGUE = 'tests.json';
const SLOW_MS = 30;
const REMEMBERED_KILLERS = 20;

class ResidentRunner {
  #thread;
  #tests;
  #recentKillers = [];

  capabilities() {
    return { reloadEnvironment: true };
  }

  async init() {
    this.#thread = new TestThread(await compileAll());
  }

  async dryRun() {
    const { tests, perTest, ...breakdown } = await this.#thread.ask('survey', suites());
    await this.#thread.stop();
    if (!tests) return breakdown;
    writeFileSync(CATALOGUE, JSON.stringify(tests));
    return {
      status: 'complete',
      tests: tests.map(({ id, file, cost, failure }) => ({
        id,
        name: id,
        fileName: file,
        timeSpentMs: cost,
        status: failure ? TestStatus.Failed : TestStatus.Success,
        failureMessage: failure,
      })),
      // What runs while a file loads is credited to that file's tests, so no mutant is static.
      mutantCoverage: { static: {}, perTest },
    };
  }

  async mutantRun({ activeMutant, sandboxFileName, hitLimit, testFilter }) {
    const mutant = { id: activeMutant.id, path: resolve(sandboxFileName), hitLimit };
    const trial = { mutant, tests: this.#testsFor(activeMutant, new Set(testFilter)) };
    let result = await this.#thread.ask('judge', trial);
    if (result.test) {
      // What a mutant left running spoilt the run without it, which a clean thread settles.
      await this.#thread.stop();
      result = await this.#thread.ask('confirm', { mutant, test: result.test });
      if (result.status === 'survived') result = await this.#thread.ask('judge', trial);
    }
    if (result.status === 'killed') {
      this.#recentKillers = [...new Set([...result.killedBy, ...this.#recentKillers])].slice(0, REMEMBERED_KILLERS);
    }
    return { ...result, nrOfTests: trial.tests.length };
  }

  /** Neighbouring mutants tend to fall to the same test, so recent killers go first, and slow tests last. */
  #testsFor({ fileName }, covering) {
    this.#tests ??= JSON.parse(readFileSync(CATALOGUE, 'utf8'));
    const repeats = ({ backEnd, name }) => backEnd === 'closures' && covering.has(`generated ${name}`);
    const rankOf = ({ id, cost }) => {
      const recency = this.#recentKillers.indexOf(id);
      if (cost > SLOW_MS) return recency < 0 ? cost : SLOW_MS;
      return recency < 0 ? 0 : recency - REMEMBERED_KILLERS;
    };
    return this.#tests
      .filter((test) => covering.has(test.id) && (dependsOnBackEnd(fileName) || !repeats(test)))
      .filter((test) => isWorthRunning(test, covering.size))
      .sort((a, b) => rankOf(a) - rankOf(b));
  }

  async dispose() {
    await this.#thread?.stop();
  }
}

export const strykerPlugins = [declareFactoryPlugin(PluginKind.TestRunner, 'resident', () => new ResidentRunner())];
