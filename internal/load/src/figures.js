const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];

/** A server's `rate` or `cost` in its median round. */
export const typical = ({ rounds }, figure) => Math.round(median(rounds.map((round) => round[figure])));

/** Rounds that ran one after the other are compared, since the machine's speed drifts. */
export function share({ rounds }, byHand) {
  return `${Math.round(100 * median(rounds.map(({ rate }, index) => rate / byHand.rounds[index].rate)))}%`;
}

export const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

export function heading(columns) {
  row(...columns);
  row(...columns.map(() => '---'));
}
