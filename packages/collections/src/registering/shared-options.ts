import { describeSource } from '@mortise/core/extend';

/** The options of a whole list are not meant for its values and aliases, whose lifetime is not the list's to set. */
export function optionsFor(verb: string, source: unknown, options: object | undefined): object | undefined {
  const { kind, lifestyle } = describeSource(verb, source);
  return kind === 'alias' || lifestyle ? { ...options, lifestyle: undefined, dispose: undefined } : options;
}
