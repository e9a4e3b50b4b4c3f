// What the test files import as `vitest`: its own `expect` and `vi`, and a way to declare tests that runs them singly.
// The little that `expect` and `vi` read of a vitest worker.
globalThis.__vitest_worker__ = { config: { fakeTimers: {} }, metaEnv: process.env };
const { expect, vi } = await import('vitest');

let declared;
let group;
let cleanUps;

function declarer(declare) {
  const skippedIf = (condition) => (condition ? declarer(() => {}) : declarer(declare));
  const each = (rows) => (title, body) =>
    rows.forEach((row, index) => {
      const values = rows.every(Array.isArray) ? row : [row];
      declare(`${title} [${index}]`, () => body(...values));
    });
  return Object.assign((title, ...rest) => declare(title, rest.find(isFunction)), {
    each,
    skipIf: skippedIf,
    runIf: (condition) => skippedIf(!condition),
  });
}

const isFunction = (value) => typeof value === 'function';

export const testApi = {
  expect,
  vi,
  describe: declarer((title, body) => {
    const outer = group;
    group = { title, outer, before: [], after: [] };
    body();
    group = outer;
  }),
  test: declarer((title, body) => {
    const groups = [];
    for (let around = group; around; around = around.outer) groups.unshift(around);
    declared.push({ name: [...groups.map(({ title }) => title), title].join(' > '), groups, body });
  }),
  beforeEach: (hook) => group.before.push(hook),
  afterEach: (hook) => group.after.push(hook),
  // A test may be the only one of its file to run, so it gets these to itself.
  beforeAll: (hook) => group.before.push(hook),
  afterAll: (hook) => group.after.push(hook),
  onTestFinished: (hook) => cleanUps.push(hook),
};

/** Returns the tests that `load` declares. */
export function collect(file, load) {
  declared = [];
  group = { title: file, before: [], after: [] };
  load();
  return declared;
}

export async function run({ groups, body }) {
  const own = (cleanUps = []);
  try {
    for (const hook of groups.flatMap(({ before }) => before)) {
      const cleanUp = await hook();
      if (isFunction(cleanUp)) own.push(cleanUp);
    }
    await body();
  } finally {
    for (const hook of [...own, ...groups.flatMap(({ after }) => after)].reverse()) await hook();
  }
}

/** A test that failed may not have got as far as undoing these. */
export function restoreGlobals() {
  vi.useRealTimers().restoreAllMocks().unstubAllGlobals().unstubAllEnvs();
}
