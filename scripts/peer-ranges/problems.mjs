import { join, relative } from 'node:path';
import semver from 'semver';
import ts from 'typescript';
import { rangesAmong, root } from './workspace.mjs';

const UPDATE = 'Run `npm run peers:update`.';

/** What the compiler says of the source in `folder`, when the package `name` is that of `release`. */
function errorsWith(release, name, folder) {
  const { config } = ts.readConfigFile(join(folder, 'tsconfig.json'), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
  // An entry that the release lacks leads to a file that is no module, or it would be found in the checkout.
  const paths = { [`${name}/*`]: [ts.getDefaultLibFilePath({})] };
  for (const [entry, { types }] of Object.entries(release.entries))
    if (`${entry}/`.startsWith(`${name}/`)) paths[entry] = [join(release.folder, types)];
  const program = ts.createProgram(fileNames, { ...options, paths });
  return fileNames
    .flatMap((file) => program.getSemanticDiagnostics(program.getSourceFile(file)))
    .map(({ file, messageText }) => `${relative(root, file.fileName)}: ${messageText.messageText ?? messageText}`);
}

function problemOf({ user, used, range }, releases) {
  const { name, version } = used.manifest;
  const lowest = semver.minVersion(range).version;
  if (!semver.satisfies(version, range)) return `leaves out ${version}, which is in this checkout. ${UPDATE}`;
  if (!semver.satisfies(used.planned, range))
    return `leaves out ${used.planned}, which the changesets will release. ${UPDATE}`;
  const oldest = releases.filter(({ versions }) => versions[name] === lowest);
  if (oldest.length > 0) {
    const errors = oldest.flatMap((release) => errorsWith(release, name, user.folder));
    const fix = version === lowest ? `Raise the patch version of ${name}. ${UPDATE}` : UPDATE;
    if (errors.length > 0) return [`admits ${lowest}, which lacks what it uses. ${fix}`, ...errors].join('\n    ');
  } else if (lowest !== version) {
    // The build has compiled the package against `version`. Of any third one there are no declarations.
    return `admits ${lowest}, which is neither a release nor this checkout. ${UPDATE}`;
  }
}

/** The ranges among `packages` that admit a version which may not work, or leave out one that must. */
export function rangeProblems(packages, releases) {
  return rangesAmong(packages).flatMap((each) => {
    const problem = problemOf(each, releases);
    return problem ? `${each.user.manifest.name}: "${each.used.manifest.name}": "${each.range}" ${problem}` : [];
  });
}
