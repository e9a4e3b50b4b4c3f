// Runs the service as a cluster's worker. Its argument is the signal that it passes on.
import cluster from 'node:cluster';
import { fileURLToPath } from 'node:url';

cluster.setupPrimary({ exec: fileURLToPath(new URL('service.js', import.meta.url)), args: ['closures', 'slow stop'] });
const worker = cluster.fork();
worker.on('exit', (code, signal) => console.log(`worker ended with ${code ?? signal}`));
process.on('SIGTERM', () => worker.process.kill(process.argv[2]));
