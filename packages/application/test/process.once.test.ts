import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';

describe.each(['closures', 'generated'])('a process on %s', (backEnd) => {
  function run(fault, stopTimeout = Infinity, flags = []) {
    const script = fileURLToPath(new URL('service.js', import.meta.url));
    const child = spawn(process.execPath, [...flags, script, backEnd, fault], {
      env: { STOP_TIMEOUT: String(stopTimeout) },
    });
    onTestFinished(() => void child.kill('SIGKILL'));
    let [stdout, stderr] = ['', ''];
    child.stdout.on('data', (text) => (stdout += text));
    child.stderr.on('data', (text) => (stderr += text));
    const ended = once(child, 'close').then(([code]) => ({ code, lines: stdout.trim().split('\n'), stderr }));
    async function said(pattern) {
      while (!pattern.test(stdout)) {
        await Promise.race([once(child.stdout, 'data'), ended.then(() => pattern.test(stdout) || expect.fail(stderr))]);
      }
      return pattern.exec(stdout);
    }
    const signalAfter = (pattern, signal = 'SIGTERM') => said(pattern).then(() => child.kill(signal));
    return { child, said, signalAfter, ended };
  }

  test('finishes a slow request after SIGTERM, disposes its scope, closes the pool and exits with 0', async () => {
    const { child, said, signalAfter, ended } = run('none');
    const [, port] = await said(/port (\d+)/);
    const answer = fetch(`http://127.0.0.1:${port}`).then((response) => response.text());
    await signalAfter(/request begun/);
    await said(/server closing/);
    child.stdin.end();
    const { code, lines, stderr } = await ended;
    expect([await answer, code, stderr]).toEqual(['answer', 0, '']);
    expect(lines.slice(-4)).toEqual(['server closing', 'request finished', 'scope disposed', 'pool closed']);
  });

  test.each([
    ['stuck', 500, /\[aborted\][^]*Pending: .*Mailer/],
    ['leak', 500, /still alive[^]*Timeout/],
    ['failing stop', Infinity, /Stopping Mailer: mail was lost[^]*service\.js/],
  ])('with a %s service says so, closes the pool and exits with 1', async (fault, stopTimeout, complaint) => {
    const { signalAfter, ended } = run(fault, stopTimeout);
    await signalAfter(/running/, 'SIGINT');
    const { code, lines, stderr } = await ended;
    expect([code, lines.at(-1), stderr]).toEqual([1, 'pool closed', expect.stringMatching(complaint)]);
  });

  test('exits at once on a second signal', async () => {
    const { signalAfter, ended } = run('stuck');
    await signalAfter(/running/);
    await signalAfter(/mailer stopping/, 'SIGINT');
    expect((await ended).code).toBe(130);
  });

  test("on a terminal takes npm's echo of Ctrl+C for the same signal", async () => {
    const echo = `process.stderr.isTTY = true; performance.now = () => 0;
      process.once('SIGINT', () => process.emit('SIGINT', 'SIGINT'));`;
    const { child, signalAfter, ended } = run('none', Infinity, ['--import', `data:text/javascript,${echo}`]);
    await signalAfter(/running/, 'SIGINT');
    child.stdin.end();
    const { code, lines } = await ended;
    expect([code, lines.at(-1)]).toEqual([0, 'pool closed']);
  });

  test('whose start fails halfway closes what it had opened, and prints the failure once', async () => {
    const { code, lines, stderr } = await run('failing start').ended;
    expect([code, lines]).toEqual([1, ['pool closed']]);
    expect(stderr.match(/Starting Mailer: no route/g)).toHaveLength(1);
  });

  test('that is told to stop while starting ends cleanly', async () => {
    const { signalAfter, ended } = run('slow start');
    await signalAfter(/mailer starting/);
    expect(await ended).toEqual({ code: 0, lines: ['mailer starting', 'pool closed'], stderr: '' });
  });

  test('that runs out of work stops its services', async () => {
    expect(await run('no work').ended).toEqual({ code: 0, lines: ['running', 'pool closed'], stderr: '' });
  });
});
