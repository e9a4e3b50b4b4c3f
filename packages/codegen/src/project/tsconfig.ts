import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { ts } from 'ts-morph';
import { cannotRun } from '../files/errors.ts';
import { readTextFile } from '../files/text-file.ts';

export interface Tsconfig extends ts.ParsedCommandLine {
  readonly path: string;
}

const NO_INPUTS = [18002, 18003];
const UNKNOWN_OPTION = 5023;
const UNKNOWN_VALUE = 6046;

/** The given tsconfig or the nearest one. Of one that only lists references, the one with most files in `folder`. */
export function findTsconfig(cwd: string, given: string | undefined, folder: string): Tsconfig {
  const path = given === undefined ? ts.findConfigFile(slashed(cwd), existsSync) : fileAt(resolve(cwd, given));
  if (path === undefined || !existsSync(path)) {
    throw cannotRun(`There is no ${given ?? `tsconfig.json in or above ${cwd}`}.`, 'Name one with --tsconfig.');
  }
  const config = readTsconfig(slashed(path));
  if (config.fileNames.length > 0) return config;

  const referenced = (config.projectReferences ?? []).map((each) => readTsconfig(ts.resolveProjectReferencePath(each)));
  const best = fullestIn(slashed(folder), referenced);
  if (best === undefined) {
    throw cannotRun(`${path} includes no source file.`, 'Name the tsconfig of your application with --tsconfig.');
  }
  return best;
}

/** The compiler writes every path with forward slashes. */
export function slashed(path: string): string {
  return path.replaceAll('\\', '/');
}

/** The folder may be a new one, so those above it count too. */
function fullestIn(folder: string, configs: readonly Tsconfig[]): Tsconfig | undefined {
  const countOf = ({ fileNames }: Tsconfig): number => fileNames.filter((file) => file.startsWith(`${folder}/`)).length;
  const [fullest] = configs.filter(countOf).sort((a, b) => countOf(b) - countOf(a));
  const outer = dirname(folder);
  return fullest !== undefined || outer === folder ? fullest : fullestIn(outer, configs);
}

function fileAt(path: string): string {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ? join(path, 'tsconfig.json') : path;
}

/** A newer TypeScript may know more options, targets and libraries. Any other unknown value is a slip. */
function isHarmless({ code, messageText }: ts.Diagnostic): boolean {
  if (code === UNKNOWN_VALUE) return /'--(target|lib)'/.test(ts.flattenDiagnosticMessageText(messageText, ' '));
  return code === UNKNOWN_OPTION || NO_INPUTS.includes(code);
}

/** The compiler passes over a package.json that it cannot read, and takes the project for CommonJS. */
function checkManifestAbove(path: string): void {
  const manifest = ts.findConfigFile(dirname(path), existsSync, 'package.json');
  if (manifest === undefined) return;
  const { error } = ts.parseConfigFileTextToJson(manifest, readTextFile(manifest).text);
  if (error !== undefined) throw cannotRun(`${manifest} is not valid JSON.`, 'Mend it.');
}

function readTsconfig(path: string): Tsconfig {
  const refuse = ({ file, start = 0, messageText }: ts.Diagnostic): never => {
    const place = file ? `${file.fileName}:${file.getLineAndCharacterOfPosition(start).line + 1}` : path;
    throw cannotRun(`${place}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`, 'Mend the tsconfig.');
  };
  const config = ts.getParsedCommandLineOfConfigFile(path, undefined, {
    ...ts.sys,
    readFile: (file) => readTextFile(file).text,
    onUnRecoverableConfigFileDiagnostic: refuse,
  })!;
  const fault = ts.getConfigFileParsingDiagnostics(config).find((diagnostic) => !isHarmless(diagnostic));
  if (fault !== undefined) refuse(fault);
  checkManifestAbove(path);
  return { ...config, path };
}
