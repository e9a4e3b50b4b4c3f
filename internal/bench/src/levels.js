// Measures one way to run the benchmark's request, and prints the result.
import { scopeLevel, scopePool } from '@mortise/lifestyles';
import { checkGraph } from './check-graph.js';
import { graphs, withClasses } from './graphs.js';
import { prepare, register } from './libraries/mortise.js';
import { nanoseconds } from './timing.js';

const graph = withClasses(graphs.request());
const { services, roots } = prepare(graph);
const container = register(services);
const level = scopeLevel('tenant');

function requestIn(outer, index) {
  const scope = outer.createScope();
  const root = scope.get(roots[index]);
  scope.disposeSync();
  return root;
}

const ways = {
  plain: () => (index) => requestIn(container, index),
  /** Less `plain`, it is the cost of the promise that `use` returns. */
  promised: () => (index) => Promise.resolve(requestIn(container, index)),
  inner() {
    const outer = container.createScope({ level });
    return (index) => requestIn(outer, index);
  },
  pooled() {
    const pool = scopePool(container, { level, max: 50 });
    const tenants = ['acme', 'globex', 'initech', 'umbrella'];
    const actions = roots.map((root) => (scope) => scope.get(root));
    return (index) => pool.use(tenants[index], actions[index]);
  },
};

const operation = ways[process.argv[2]]();
const result = await nanoseconds(operation, roots.length, (index) => roots[index]);
await checkGraph(graph, operation);
console.log(JSON.stringify(result));
