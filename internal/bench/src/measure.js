// Measures one library on one graph, and prints the result. Each runs in a process of its own.
import { checkGraph } from './check-graph.js';
import { graphs, withClasses } from './graphs.js';

const [library, name] = process.argv.slice(2);
const graph = withClasses(graphs[name]());

const beforeLoading = performance.now();
const { build } = await import(`./libraries/${library}.js`);
const start = performance.now();
const built = build(graph);
const operation = name === 'request' ? built.request : built.get;

let result;
if (name === 'cold') {
  graph.roots.map((_, index) => operation(index));
  result = { time: performance.now() - start, withLoading: performance.now() - beforeLoading };
} else {
  const { nanoseconds } = await import('./timing.js');
  result = { time: await nanoseconds(operation, graph.roots.length) };
}
await checkGraph(graph, operation);
console.log(JSON.stringify(result));
