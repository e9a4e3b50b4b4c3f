import type { Registration } from '@mortise/core/extend';
import { findSourceMap, type SourceMapping } from 'node:module';
import { isAbsolute, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isInstalled, manifestOf } from '../loader/packages.ts';
import { declarationOf } from './declarations.ts';
import type { Position } from './located-finding.ts';

/** Read before the user's module loads, because that may change the working folder. */
const workingFolder = process.cwd();

/** The current stack, unformatted: only the few that a finding needs are ever read. */
export function captureSite(): NodeJS.CallSite[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Object.assign(Error, { prepareStackTrace: (_: Error, frames: unknown) => frames, stackTraceLimit: 24 });
  try {
    return new Error().stack as unknown as NodeJS.CallSite[];
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

/** Where to look for a registration: the call that made it, and before that the class or provider that discovery found. */
export function positionsOf({ site, provider }: Registration<never>): Position[] {
  const frames = framesOf(site);
  const sources = frames.map(positionOfFrame);
  const call = firstOfUser(sources);
  const marking = firstOfUser(framesOf(provider?.site).map(positionOfFrame));
  if (marking !== undefined) return [marking, call ?? []].flat().map(shorten);
  if (call === undefined) return [];
  // What an extension supplies is registered in its hook, which says nothing about the class.
  const isSupplied = frames.some((frame) => frame.getFunctionName() === 'supply');
  const supplied = isSupplied && provider?.implementation && declarationOf(provider.implementation);
  if (supplied) return [shorten(inSource(supplied))];
  const verbs = frames.slice(0, sources.indexOf(call)).map((frame) => frame.getFunctionName());
  const isDiscovered = verbs.includes('registerDiscovered') || verbs.includes('appendDiscovered');
  const declaration = isDiscovered && provider?.implementation && declarationOf(provider.implementation);
  return (declaration ? [inSource(declaration), call] : [call]).map(shorten);
}

function framesOf(site: unknown): NodeJS.CallSite[] {
  return (site ?? []) as NodeJS.CallSite[];
}

function positionOfFrame(frame: NodeJS.CallSite): Position {
  // Code that a bundler evaluates has no file, but names its source.
  const file = frame.getFileName() ?? frame.getScriptNameOrSourceURL() ?? '';
  return inSource({ file, line: frame.getLineNumber()!, column: frame.getColumnNumber()! });
}

/** Where a service lives: at its class if that is the project's own, because one file may register everything. */
export function homeOf(registration: Registration<never>): Position | undefined {
  const type = registration.provider?.implementation;
  const declaration = type && declarationOf(type);
  const home = declaration && firstOfUser([inSource(declaration)]);
  return home && !isInstalled(home.file) ? shorten(home) : positionsOf(registration)[0];
}

/** Where the user's own code met an error. Node has applied the source maps to its stack. */
export function positionOfError(error: unknown): Position | undefined {
  const stack = String(Object(error).stack);
  const frames = stack.matchAll(/^ +at (?:async )?(?:[^(\n/\\]*\()?(.+):(\d+):(\d+)\)?$/gm);
  const callers = Array.from(frames, ([, file, line, column]) => ({
    file: toPath(file!),
    line: +line!,
    column: +column!,
  }));
  // The function `wired` is in a generated file, where the user can mend nothing.
  const isWiredCall = /^ +at (?:\S+\.)?wired \(/m.test(stack);
  const generated = isWiredCall ? firstOfUser(callers)?.file : undefined;
  const found = firstOfUser([...underlinedIn(stack), ...callers.filter(({ file }) => file !== generated)]);
  return found && !isInstalled(found.file) ? shorten(found) : undefined;
}

/** Code that could not be parsed or linked has no frame. Node quotes its line of source above the stack. */
function underlinedIn(stack: string): Position[] {
  const [, file, line, indent] = /^(.+):(\d+)\n.*\n([ \t]*)\^*\n+SyntaxError/.exec(stack) ?? [];
  return file === undefined ? [] : [{ file: toPath(file), line: Number(line), column: indent!.length + 1 }];
}

/** A library that registers for the user is passed over, if the user's call is in sight. */
function firstOfUser(positions: readonly Position[]): Position | undefined {
  const outside = positions.filter(({ file }) => isAbsolute(file) && !isMortise(file));
  return outside.find(({ file }) => !isInstalled(file)) ?? outside[0];
}

/** Goes by the package, because a linked one is not under node_modules. */
function isMortise(file: string): boolean {
  const manifest = manifestOf(file);
  return Boolean(manifest.name?.startsWith('@mortise/')) && !manifest.private;
}

function inSource({ file, line, column }: Position): Position {
  const path = toPath(file);
  const map = isAbsolute(path) ? findSourceMap(file) : undefined;
  const entry = map?.findEntry(line - 1, column - 1) as SourceMapping | undefined;
  if (!entry?.originalSource) return { file: path, line, column };
  const source = toPath(new URL(entry.originalSource, pathToFileURL(path)).href);
  return { file: source, line: entry.originalLine + 1, column: entry.originalColumn + 1 };
}

function toPath(file: string): string {
  return file.startsWith('file:') ? fileURLToPath(file) : file;
}

function shorten(position: Position): Position {
  return { ...position, file: relative(workingFolder, position.file).replaceAll('\\', '/') };
}
