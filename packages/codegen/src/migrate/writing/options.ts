import type { Draft } from '../../editing/draft.ts';
import { quoted } from '../../editing/style.ts';
import { needsOf, type Binding, type Key, type Lifestyle, type Request } from '../model.ts';
import { absorbedBy, isHeld } from './factories.ts';
import type { Writer } from './writer.ts';

export function lifestyleCode(lifestyle: Lifestyle, draft: Draft): string {
  return draft.fromPackage(lifestyle === 'perResolve' ? '@mortise/lifestyles' : '@mortise/core', lifestyle);
}

/** The options that keep a binding's instances living, and ending, as they did. */
export function lifetimeOptions(writer: Writer, binding: Binding, draft: Draft): string[] {
  const { facts, library, application } = writer;
  const { source } = binding;
  const isPlainValue = source.kind === 'value' && absorbedBy(binding).length === 0;
  if (isPlainValue || isPlainAlias(writer, binding)) return [];

  const lifestyles = facts.lifestylesOf(binding);
  const defaults = facts.lifestylesOf({ ...binding, lifestyle: library.name === 'tsyringe' ? 'transient' : undefined });
  const options: string[] = [];
  const isStated = binding.lifestyle !== undefined && defaults.some((lifestyle) => lifestyle !== lifestyles[0]);
  if (isStated) options.push(`lifestyle: ${lifestyleCode(lifestyles[0]!, draft)}`);
  if (binding.lifestyle === 'perContainer' && !application.hasChildren) {
    const message = 'This had an instance for each container. There is only one container, so it is a singleton.';
    writer.remarks.push({ kind: 'note', node: binding.node, message });
  }

  const disposer = disposerOf(writer, binding, draft);
  if (disposer !== undefined) options.push(`dispose: ${disposer}`);
  if (lifestyles.includes('singleton') && heldBy(binding).some((request) => isShortLived(writer, request))) {
    writer.captors.add(binding.node);
    const reason = quoted(`as in ${library.name}`, draft.style);
    options.push(`suppress: { ${quoted('lifestyle-mismatch', draft.style)}: ${reason} }`);
  }
  return options;
}

/** tsyringe's alias may keep what it is given, and is then more than another name. */
export function isPlainAlias({ facts, library }: Writer, binding: Binding): boolean {
  return (
    binding.source.kind === 'alias' && (library.name === 'inversify' || facts.lifestylesOf(binding)[0] === 'transient')
  );
}

/** How long Mortise may keep what it takes from the old container. Asking each time is never wrong. */
export function takenLifestyle(writer: Writer, { bindings }: Key): Lifestyle {
  const isSingleton = (binding: Binding): boolean =>
    !isPlainAlias(writer, binding) &&
    writer.facts.lifestylesOf(binding).every((lifestyle) => lifestyle === 'singleton');
  return bindings.every(isSingleton) ? 'singleton' : 'transient';
}

function heldBy(binding: Binding): Request[] {
  if (binding.source.kind === 'lazy') return [];
  const resolves: readonly Request[] = binding.resolves ?? [];
  const held: readonly Request[] = absorbedBy(binding).filter((resolve) => isHeld(resolve, binding));
  return needsOf(binding).filter((need) => !resolves.includes(need) || held.includes(need));
}

/** Whether verification would refuse it to a singleton. An array counts as transient. */
function isShortLived(writer: Writer, { key, name, isMany }: Request, seen = new Set<Key>()): boolean {
  if (key === undefined || seen.has(key) || key.bindings.length === 0) return false;
  if (isMany) return true;
  if (writer.division.staying.has(key)) return takenLifestyle(writer, key) !== 'singleton';
  seen.add(key);
  return key.bindings
    .filter((binding) => binding.name === name)
    .some((binding) => {
      const { source } = binding;
      if (source.kind === 'alias' && isPlainAlias(writer, binding)) return isShortLived(writer, source.target, seen);
      return writer.facts.lifestylesOf(binding).some((lifestyle) => lifestyle !== 'singleton');
    });
}

function disposerOf(
  { facts, library, application, project }: Writer,
  binding: Binding,
  draft: Draft,
): string | undefined {
  const injectable = binding.source.kind === 'class' ? binding.source.injectable : undefined;
  if (library.name === 'tsyringe') {
    // tsyringe keeps every instance with such a method, but only its `dispose` calls them.
    const method = injectable && project.checker.getDeclaredTypeOfSymbol(injectable.symbol).getProperty('dispose');
    return method && application.disposals.length > 0 ? '(instance) => instance.dispose()' : undefined;
  }
  if (!facts.lifestylesOf(binding).includes('singleton')) return undefined;
  const method = injectable?.destroy?.name.getText();
  const handler = binding.disposer && draft.textOf(binding.disposer);
  if (method === undefined) return handler;
  if (handler === undefined) return `(instance) => instance.${method}()`;
  return `(instance) => Promise.resolve(instance).then(${handler}).then(() => instance.${method}())`;
}
