import { aName, checkArgument } from '../errors/guards.ts';
import { aClass, type Class } from '../keys/key.ts';
import { classProvider } from './provider.ts';

/**
 * Reads the arguments that follow a verb's key. They are a source and options, or a class, its dependency list and
 * options. In the second form, the source is what `useClass` would give.
 *
 * @param verb - The name of the calling function, for error messages.
 * @param source - The first argument after the key: a class or a provider.
 * @param listOrOptions - The second: a dependency list, or else the options.
 * @param optionsAfterList - The third: the options, if the second was a list.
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
