import { fork } from 'node:child_process';

/**
 * Starts an empty PostgreSQL server on a free port of 127.0.0.1. It takes 200 connections, and never waits for the disk.
 * `stop` resolves when the server and its folder are gone. They also go when this process ends, however it does.
 *
 * @returns {Promise<{ url: string, stop: () => Promise<void> }>}
 */
export async function startPostgres() {
  // Detached, so that a signal to this process's group leaves the keeper alive to clean up.
  const keeper = fork(new URL('./postgres-keeper.js', import.meta.url), {
    detached: true,
    execArgv: [],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const exited = new Promise((resolve) => keeper.once('exit', resolve));

  async function stop() {
    keeper.ref();
    if (keeper.connected) keeper.disconnect();
    await exited;
  }

  const { url, error } = await new Promise((resolve, reject) => {
    keeper.once('message', resolve);
    keeper.once('error', reject);
    keeper.once('disconnect', () => resolve({ error: 'Its keeper has ended without a word.' }));
  });
  if (url === undefined) {
    await stop();
    throw new Error(`PostgreSQL did not start. ${error}`);
  }

  // A server that nobody stops must not keep this process alive.
  keeper.unref();
  keeper.channel?.unref();
  return { url, stop };
}
