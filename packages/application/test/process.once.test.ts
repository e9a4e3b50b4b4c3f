import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { launch, service } from './processes.ts';

describe.each(['closures', 'generated'])('a process on %s', (backEnd) => {
  const run = (fault, stopTimeout = Infinity) =>
    launch(process.execPath, [service, backEnd, fault], { env: { STOP_TIMEOUT: String(stopTimeout) } });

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

describe('a process', () => {
  const run = (fault, env = {}) => launch(process.execPath, [service, 'closures', fault], { env });

  test('takes a signal that is repeated at once for the same request', async () => {
    const { child, said, signalAfter, ended } = run('slow stop');
    await signalAfter(/running/, 'SIGINT');
    await signalAfter(/mailer stopping/, 'SIGINT');
    await said(/SIGINT 2/);
    child.stdin.end();
    const { code, lines } = await ended;
    expect([code, lines.at(-1)]).toEqual([0, 'pool closed']);
  });

  test('exits at once on a second signal, more than a second later', async () => {
    const { child, said, signalAfter, ended } = run('stuck');
    await signalAfter(/running/);
    await said(/mailer stopping/);
    await sleep(1050);
    child.kill('SIGINT');
    expect((await ended).code).toBe(130);
  });

  test.each(['stop(error)', 'exception', 'rejection'])('after %s stops in order and ends with 1', async (fault) => {
    const { code, lines, stderr } = await run(fault).ended;
    expect([code, ...lines.slice(-2)]).toEqual([1, 'server closing', 'pool closed']);
    expect(stderr.match(/Error: the disk is full\n.*service\.js/g)).toHaveLength(1);
  });

  test.each([
    ['exception', 'uncaughtException'],
    ['rejection', 'uncaughtException'],
    ['rejection', 'unhandledRejection'],
  ])('leaves the %s to its own listener for %s, and serves on', async (fault, event) => {
    const { child, said, ended } = run(fault, { LISTEN_FOR: event });
    const [, port] = await said(/port (\d+)[^]*heard the disk is full/);
    const { ready } = await (await fetch(`http://127.0.0.1:${port}/health`)).json();
    child.kill();
    const { code, lines, stderr } = await ended;
    expect([ready, code, lines.at(-1), stderr]).toEqual([true, 0, 'pool closed', '']);
  });

  test('whose start is hit by an exception closes what it had opened, and ends with 1', async () => {
    const { code, lines, stderr } = await run('exception while starting').ended;
    expect([code, lines.at(-1), stderr]).toEqual([1, 'pool closed', expect.stringContaining('the disk is full')]);
  });

  test('with stop as the listener for SIGHUP ends with 0', async () => {
    const { signalAfter, ended } = run('none');
    await signalAfter(/running/, 'SIGHUP');
    const { code, lines, stderr } = await ended;
    expect([code, lines.at(-1), stderr]).toEqual([0, 'pool closed', '']);
  });

  test('serves on, unready, for unreadyFor after a signal', async () => {
    const { child, said, ended } = run('none', { UNREADY_FOR: '1500', STOP_TIMEOUT: '1000' });
    const [, port] = await said(/port (\d+)[^]*running/);
    const signalledAt = performance.now();
    child.kill();
    await said(/SIGTERM 1/);
    const { ready } = await (await fetch(`http://127.0.0.1:${port}/health`)).json();
    await said(/server closing/);
    expect(performance.now() - signalledAt).toBeGreaterThan(1450);
    const { code, stderr } = await ended;
    expect([ready, code, stderr]).toEqual([false, 0, '']);
  });
});
