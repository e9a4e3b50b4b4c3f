// Runs after tsup, in a package with several entries. Their shared declarations are exported under names such as `at`,
// which the compiler's messages would show. This gives each its own name back.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

const RENAMING = /([\w$]+) as ([\w$]+)/g;
const isShared = (path) => /-[\w$-]{8}\.(d\.c?ts|c?js)$/.test(path);

for (const file of readdirSync('dist').filter((name) => /\.d\.c?ts$/.test(name))) {
  const text = readFileSync(`dist/${file}`, 'utf8')
    .replace(/^(?:import|export) .* from '\.\/(.*)';$/gm, (line, path) =>
      isShared(path) ? line.replace(RENAMING, '$2') : line,
    )
    .replace(/^export (?:type )?\{.*\};$/gm, (line) => (isShared(file) ? line.replace(RENAMING, '$1') : line));
  writeFileSync(`dist/${file}`, text);
}
