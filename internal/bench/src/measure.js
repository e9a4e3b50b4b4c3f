// Measures one library on one graph, and prints the result. Each runs in a process of its own.
import { checkGraph } from './check-graph.js';
import { graphs, withClasses } from './graphs.js';

const [library, name] = process.argv.slice(2);
const graph = withClasses(graphs[name]());

const beforeLoading = performance.now();
const { build, prepare } = await import(`./libraries/${library}.js`);
const loading = performance.now() - beforeLoading;
const input = prepare?.(graph) ?? graph;
const start = performance.now();
const built = build(input);
const operation = name === 'request' ? built.request : built.get;

let result;
if (name === 'cold') {
  graph.roots.map((_, index) => operation(index));
  const time = performance.now() - start;
  result = { time, withLoading: loading + time };
} else {
  const { nanoseconds } = await import('./timing.js');
  // Picking the key is not the library's work.
  const { roots } = graph;
  result = await nanoseconds(operation, roots.length, (index) => roots[index]);
}
await checkGraph(graph, operation);
console.log(JSON.stringify(result));
