import { isConcrete } from '../../project/classes.ts';
import { needsOf, type Binding, type Key, type Lifestyle } from '../model.ts';
import type { Reader } from '../reading/reader.ts';
import type { FileGraph } from './file-graph.ts';

/** tsyringe builds any class that is asked for, and so does inversify with `autobind`. Mortise must be told. */
export function addUnaskedBindings(reader: Reader, files: FileGraph, isOpen: boolean): void {
  const { project, library, application, injectables, keys } = reader;
  const isTsyringe = library.name === 'tsyringe';
  const bindsUnasked = isTsyringe || application.creations.some((creation) => creation.bindsUnasked);

  function bind(key: Key | undefined, lifestyle?: Lifestyle): void {
    const symbol = key?.classSymbol;
    if (symbol === undefined || library.isContainerSymbol(symbol) || !isConcrete(project, symbol)) return;
    // A test's stand-in says nothing about how the application gets the class.
    const counts = (binding: Binding): boolean =>
      binding.site === undefined || !(files.isTest(binding.node.getSourceFile()) || binding.isContextual);
    if (key!.bindings.some(isTsyringe ? counts : () => true)) return;
    const injectable = injectables.of(symbol);
    const source = { kind: 'class', injectable } as const;
    const usual = isTsyringe ? 'transient' : injectable.lifestyle;
    application.addBinding({
      node: injectable.declaration,
      key,
      source,
      lifestyle: lifestyle ?? usual,
      isUnasked: true,
    });
  }

  for (const { key, unbound, isTest } of application.resolves) {
    if (unbound === 'transient') bind(key, 'transient');
    else if (unbound === 'default' || (bindsUnasked && !isTest)) bind(key);
  }
  if (!bindsUnasked) return;

  // A class that nothing is seen to ask for is left to the old container, if that may be asked for anything.
  if (isTsyringe && !isOpen) {
    const built = new Set(
      application.bindings.flatMap(({ source }) => (source.kind === 'class' ? [source.injectable] : [])),
    );
    const bases = new Set(application.decorated.flatMap(({ lineage }) => lineage.slice(1)));
    const registries = new Set(application.sites.map(({ node }) => node.parent));
    for (const injectable of application.decorated) {
      const { declaration, symbol } = injectable;
      if (!built.has(injectable) && !bases.has(declaration) && !registries.has(declaration)) bind(keys.ofClass(symbol));
    }
  }
  // The list grows while it is read.
  for (const binding of application.bindings) {
    for (const { key } of needsOf(binding)) bind(key);
  }
}
