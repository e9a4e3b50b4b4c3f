import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const FLAGS = '--strict --noEmit --skipLibCheck --pretty false --target es2022 --module nodenext'.split(' ');

/** What the compiler at the path `tsc` prints for a file in `folder`. It goes by the command, which every version has. */
export function compile(tsc, folder, file, ...flags) {
  const { stdout, stderr } = spawnSync(process.execPath, [tsc, ...FLAGS, ...flags, file], {
    cwd: folder,
    encoding: 'utf8',
  });
  return stdout + stderr;
}

/** Where the messages for a file of mistakes fall short of the patterns in its comments. */
export function badlyTold(tsc, folder, file, ...flags) {
  const lines = readFileSync(join(folder, file), 'utf8').split('\n');
  const expected = lines.flatMap((text, line) =>
    line > 0 && text.startsWith('// ') ? { line, pattern: text.slice(3) } : [],
  );
  const messages = compile(tsc, folder, file, ...flags)
    .split(/^(?=\S)/m)
    .filter(Boolean);
  const faults = [];
  const told = new Set();
  for (const message of messages) {
    const [at, column] = (/\((\d+),(\d+)\)/.exec(message) ?? []).slice(1).map(Number);
    const mistake = expected.findLast(({ line }) => line < at);
    const opening = message.split('\n').slice(0, 2).join(' ');
    const [, blamed = '', pattern] = /^(?:at (\S+): )?(.*)/.exec(mistake?.pattern ?? '');
    const isWellTold = mistake && new RegExp(pattern).test(opening) && lines[at - 1].startsWith(blamed, column - 1);
    if (!isWellTold || /overload/i.test(message)) faults.push(message);
    told.add(mistake);
  }
  return [
    ...faults,
    ...expected.filter((each) => !told.has(each)).map(({ line }) => `No error below line ${line + 1}.`),
  ];
}
