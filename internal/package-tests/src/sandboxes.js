// The portable entries on the runtimes that have none of Node's modules, and run only bundles.
import { SHOW, withChromium } from './chromium.js';
import { portableEntries as entries } from './entries.js';
import { judge } from './judging.js';
import { loadings, program } from './programs.js';
import { everything } from './projects.js';
import { run, tool, write } from './workbench.js';

/** A minified bundle for each way of loading and each build. An import of Node's would fail it. */
async function* bundles(main, conditions) {
  for (const [build, added] of Object.entries({ full: [], lean: ['production'] })) {
    for (const loading of Object.keys(loadings)) {
      const options = { platform: 'browser', minify: true, conditions: [...conditions, ...added] };
      const file = await program(everything(), { entries, loading, main, ...options });
      yield { what: `${loading}, ${build}`, file, build };
    }
  }
}

export const browser = () =>
  withChromium(everything(), async (show) => {
    for await (const { what, file, build } of bundles(SHOW, ['module']))
      for (const policy of ['strict', 'lax'])
        judge(`${what}, ${policy}`, await show(file, policy), { entries, build, generatesCode: policy === 'lax' });
  });

export async function workerd() {
  const main = 'export default { test: async () => console.log(await run()) };';
  for await (const { what, file, build } of bundles(main, ['workerd', 'worker', 'browser'])) {
    write(everything(), {
      'worker.capnp': `using Workerd = import "/workerd/workerd.capnp";
        const config :Workerd.Config = (services = [(name = "app", worker = (
          modules = [(name = "worker.js", esModule = embed "${file}")], compatibilityDate = "2025-06-01"))]);`,
    });
    const output = run(everything(), tool('.bin/workerd'), 'test', 'worker.capnp');
    judge(what, output, { entries, build, generatesCode: false });
  }
}
