import fc from 'fast-check';
import { expect } from 'vitest';

/** Decides what happens next, whenever several things could. */
export const order = fc.array(fc.nat(), { minLength: 40, maxLength: 40 });
export const listOf = (step) => fc.array(step, { minLength: 1, maxLength: 12, size: 'max' });

/** Lets paused steps go on one a turn, and tells what each call has come to. */
export class Schedule {
  waiting = [];
  outcomes = [];
  pause = () => new Promise((resume) => this.waiting.push(resume));

  call(action) {
    const index = this.outcomes.push('unsettled') - 1;
    this.pause()
      .then(action)
      .then(
        (value) => (this.outcomes[index] = value?.id ?? 'done'),
        (error) => (this.outcomes[index] = error.code ?? error),
      );
  }

  async playOut(picks) {
    for (let turn = 0; this.waiting.length > 0; turn++) {
      this.waiting.splice(picks[turn % picks.length] % this.waiting.length, 1)[0]();
      await new Promise(setImmediate);
    }
  }

  expectSettled(...codes) {
    expect(this.outcomes.filter((outcome) => !/#|^done$/.test(outcome) && !codes.includes(outcome))).toEqual([]);
  }
}

/** Plays a game on both back ends, which must give the same account of it. */
export async function onBothBackEnds(play) {
  const account = await play(false);
  expect(await play('eager')).toEqual(account);
  return account;
}

export const expectDisposedOnce = ({ made }) => expect(made.filter(({ disposals }) => disposals !== 1)).toEqual([]);

export function expectConsumersFirst({ made, log }, mustPrecede) {
  const turnOf = ({ id }) => log.indexOf(`dispose ${id}`);
  const wrong = made.flatMap((a) =>
    made.filter((b) => mustPrecede(a, b) && turnOf(a) > turnOf(b)).map((b) => [a.id, b.id]),
  );
  expect(wrong).toEqual([]);
}
