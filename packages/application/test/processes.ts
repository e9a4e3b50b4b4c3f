import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';

export const service = fileURLToPath(new URL('service.js', import.meta.url));

/** Starts a command as the leader of a process group, of which nothing outlives the test. */
export function launch(command, args, { env = {}, cwd = undefined } = {}) {
  const child = spawn(command, args, { cwd, env: { PATH: process.env.PATH, ...env }, detached: true });
  let [stdout, stderr, isOver] = ['', '', false];
  child.stdout.on('data', (text) => (stdout += text));
  child.stderr.on('data', (text) => (stderr += text));
  const ended = once(child, 'close').then(([code]) => {
    isOver = true;
    return { code, lines: stdout.trim().split('\n'), stderr };
  });
  const signalGroup = (signal) => void process.kill(-child.pid, signal);
  onTestFinished(() => void (isOver || signalGroup('SIGKILL')));

  async function said(pattern) {
    while (!pattern.test(stdout)) {
      await Promise.race([
        once(child.stdout, 'data'),
        ended.then(() => pattern.test(stdout) || expect.fail(stdout + stderr)),
      ]);
    }
    return pattern.exec(stdout);
  }
  const signalAfter = (pattern, signal = 'SIGTERM') => said(pattern).then(() => child.kill(signal));
  return { child, said, signalAfter, signalGroup, ended };
}
