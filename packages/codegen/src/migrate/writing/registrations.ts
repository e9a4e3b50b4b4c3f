import type { Draft } from '../../editing/draft.ts';
import { array, call, object, onOneLine, type Code } from '../../editing/layout.ts';
import { quoted } from '../../editing/style.ts';
import type { Binding } from '../model.ts';
import { isAskedFor, isChosenAtRunTime, isCollected } from '../planning/facts.ts';
import { classSource } from './classes.ts';
import { dependencyFor } from './dependencies.ts';
import { factorySource } from './factories.ts';
import { isPlainAlias, lifetimeOptions } from './options.ts';
import type { Writer } from './writer.ts';

/** A call of `register` or `append`, without its container. */
export interface Registration {
  readonly verb: 'register' | 'append';
  readonly args: readonly Code[];
}

export function registrationCode({ verb, args }: Registration, container: string, draft: Draft): Code {
  if (verb === 'register') return call(`${container}.register`, ...args);
  return call(draft.fromPackage('@mortise/collections', 'append'), container, ...args);
}

/**
 * What a binding becomes. In Mortise a key's single registration and its collection are apart, so a binding that is
 * asked for in both ways is registered, and then appended as the same service.
 */
export function registrationsFor(writer: Writer, binding: Binding, draft: Draft): Registration[] {
  const { name } = binding;
  const key = binding.key!;
  const source = sourceOf(writer, binding, draft);
  const options = lifetimeOptions(writer, binding, draft);
  const withOptions = (args: Code[], entries: string[]): Code[] =>
    entries.length > 0 ? [...args, object(entries)] : args;

  const isElement = isCollected(key) || isChosenAtRunTime(key);
  const elementOptions = name === undefined ? [] : [`name: ${quoted(name, draft.style)}`];
  const append = (element: Code[], entries: string[]): Registration => {
    return { verb: 'append', args: withOptions([writer.keys.codeOf(key, undefined, draft), ...element], entries) };
  };
  if (isElement && !isAskedFor(key, name)) return [append(source, [...elementOptions, ...options])];

  const keyCode = writer.keys.codeOf(key, name, draft);
  const isOwnKey = onOneLine(source[0]!) === keyCode;
  const args = withOptions(isOwnKey ? source : [keyCode, ...source], [...options, ...precedenceOf(writer, binding)]);
  if (!isElement) return [{ verb: 'register', args }];
  const existing = call(draft.fromPackage('@mortise/core', 'useExisting'), keyCode);
  return [{ verb: 'register', args }, append([existing], elementOptions)];
}

/** In tsyringe the last registration wins, and any wins over what a class says of itself. */
function precedenceOf({ library }: Writer, { key, site, replaces }: Binding): string[] {
  if (replaces) return ['replace: true'];
  if (library.name !== 'tsyringe' || key!.bindings.length === 1) return [];
  if (site === undefined) return ['fallback: true'];
  return key!.bindings.filter((binding) => binding.site).length > 1 ? ['replace: true'] : [];
}

function sourceOf(writer: Writer, binding: Binding, draft: Draft): Code[] {
  const { source } = binding;
  const core = (name: string): string => draft.fromPackage('@mortise/core', name);
  switch (source.kind) {
    case 'class':
      return classSource(
        writer,
        source.injectable,
        writer.facts.bindingsOfClass(source.injectable.declaration).length === 1,
        draft,
      );
    case 'value':
    case 'factory':
      return factorySource(writer, binding, source.expression, draft);
    case 'alias': {
      const target = dependencyFor(writer, source.target, draft);
      if (isPlainAlias(writer, binding)) return [call(core('useExisting'), target)];
      return [call(core('useFactory'), array([target]), '(service) => service')];
    }
    case 'lazy':
      return [
        call(
          core('useFactory'),
          array([`${core('lazy')}(${dependencyFor(writer, source.target, draft)})`]),
          '(create) => create',
        ),
      ];
    default:
      throw new TypeError('A binding of an unknown kind never moves.');
  }
}
