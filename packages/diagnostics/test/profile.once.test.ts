import { expect, test } from 'vitest';
import { core, project } from './command-line.ts';

const root = `${core}
import { manage } from '@mortise/application';
class Pool {}
class Consumer {}
const container = new Container({ defaultLifestyle: singleton }).register(Pool).register(Consumer);
manage(container, Pool, { start: () => console.log('connected'), stop: () => console.log('ended') });
manage(container, Consumer, { ingress: true, start: () => console.log('consuming') });
export default container;`;
const { mortise } = project('managed-profile', { 'root.mjs': root });

test.each([
  ['', '', /Left out without --hooks: the start hook of Pool/],
  [' --hooks', 'connected\nended\n', /Left out without --ingress: .*Consumer[^]*Pool \(start hook\)/],
  [' --ingress', 'connected\nconsuming\nended\n', /Consumer \(start hook\)/],
])('mortise profile%s runs only what it is asked to', async (flag, stderr, output) => {
  const stdout = expect.stringMatching(output);
  expect(await mortise(`profile root.mjs${flag}`)).toEqual({ status: 0, stdout, stderr });
});
