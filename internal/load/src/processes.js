// Each server has a process of its own, so that its heap and its CPU time are its own too.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';

/** Starts `file`, which sends its port, and then a reply to each command. */
export async function startServer(file, name, variant, ...rest) {
  const child = fork(file, [name, variant, ...rest], { execArgv: ['--expose-gc'] });
  child.on('exit', (code) => assert.equal(code, 0, `${name} with ${variant} crashed.`));
  const [port] = await once(child, 'message');
  const ask = async (command) => (child.send(command), (await once(child, 'message'))[0]);
  return { variant, child, port, ask, rounds: [] };
}

/** Ends the run if an app hangs. Returns what calls that off. */
export function watch(name) {
  const timer = setTimeout(() => assert.fail(`${name} took more than five minutes.`), 300_000);
  return () => clearTimeout(timer);
}
