import { basename, dirname, relative, resolve } from 'node:path';

const isDetected = ({ status }) => status === 'Killed' || status === 'Timeout';
const isTried = ({ status }) => status !== 'Ignored';
const isProse = ({ fileName, mutatorName }) => basename(fileName) === 'messages.ts' && mutatorName === 'StringLiteral';
const score = (mutants) => Math.floor((1000 * mutants.filter(isDetected).length) / mutants.filter(isTried).length) / 10;

function rowOf(mutants) {
  const count = (wanted) => mutants.filter(({ status }) => status === wanted).length;
  return {
    mutants: mutants.length,
    killed: count('Killed'),
    'timed out': count('Timeout'),
    survived: count('Survived'),
    uncovered: count('NoCoverage'),
    errors: count('RuntimeError'),
    static: count('Ignored'),
    score: score(mutants),
    'without prose': score(mutants.filter((mutant) => !isProse(mutant))),
  };
}

/** A row for each folder and each package. Static mutants are not tried. One that ends in an error counts against the score. */
export function scoreTable(mutants) {
  const groups = {};
  for (const mutant of mutants) {
    const folder = dirname(relative('packages', mutant.fileName));
    for (const name of [folder, `${folder.split('/')[0]}: all`]) (groups[name] ??= []).push(mutant);
  }
  const names = Object.keys(groups).sort();
  return Object.fromEntries(names.map((name) => [name, rowOf(groups[name])]));
}

function shorten(code) {
  const line = code.replace(/\s+/g, ' ');
  return line.length > 100 ? `${line.slice(0, 99)}…` : line;
}

function originalOf({ location: { start, end } }, source) {
  const lines = source.split('\n').slice(start.line - 1, end.line);
  lines.push(lines.pop().slice(0, end.column - 1));
  return lines.join('\n').slice(start.column - 1);
}

/** One line for each mutant that no test noticed. */
export function survivorList(mutants, sources) {
  return mutants
    .filter((mutant) => isTried(mutant) && !isDetected(mutant))
    .sort((a, b) => a.fileName.localeCompare(b.fileName) || a.location.start.line - b.location.start.line)
    .map((mutant) => {
      const place = `${relative('packages', mutant.fileName)}:${mutant.location.start.line}`;
      const note = mutant.status === 'Survived' ? '' : ` [${mutant.status}]`;
      return `${place}  ${shorten(originalOf(mutant, sources.get(resolve(mutant.fileName))))}  →  ${shorten(mutant.replacement)}${note}\n`;
    })
    .join('');
}
