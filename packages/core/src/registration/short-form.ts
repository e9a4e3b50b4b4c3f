import { aName, checkArgument } from '../errors/guards.ts';
import { aClass, type Class } from '../keys/key.ts';
import { classProvider } from './provider.ts';

/**
 * Reads the arguments that follow a verb's key. They are a source and options, or a class, its dependency list and
 * options. In the second form, the source is what `useClass` would give.
 *
 * @example
 * const [source, options] = sourceAndOptions('append', ...rest);
 */
export function sourceAndOptions(
  verb: string,
  source?: unknown,
  listOrOptions?: unknown,
  optionsAfterList?: unknown,
): [source: unknown, options: unknown] {
  if (typeof verb !== 'string') checkArgument('sourceAndOptions', 'the verb', verb, aName);
  const hasList = Array.isArray(listOrOptions) || optionsAfterList !== undefined;
  if (!hasList) return [source, listOrOptions];
  checkArgument(verb, 'the source before a dependency list', source, aClass);
  return [classProvider(source as Class, listOrOptions), optionsAfterList];
}
