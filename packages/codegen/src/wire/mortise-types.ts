import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { ts } from 'ts-morph';
import type { Helper } from './needs.ts';

/** What a parameter gets whose type is one of Mortise's own. */
export type Meaning =
  /** The helper, applied to the type's first argument. */
  | { readonly kind: 'helper'; readonly helper: Helper }
  | { readonly kind: 'constant'; readonly module: string; readonly name: string }
  /** The type does not say enough, so the user must write something like `example`. */
  | { readonly kind: 'unknowable'; readonly example: string };

const helper = (name: Helper): Meaning => ({ kind: 'helper', helper: name });
const constant = (module: string, name: string): Meaning => ({ kind: 'constant', module, name });

/** By the package that declares the type, and its name there. */
const MEANINGS: Readonly<Record<string, Meaning>> = {
  '@mortise/application Application': constant('@mortise/application', 'Application'),
  '@mortise/arguments Factory': { kind: 'unknowable', example: 'factoryOf(Type, [...])' },
  '@mortise/collections Named': helper('byName'),
  '@mortise/collections Stream': helper('all'),
  '@mortise/core ExtendableScopeStatus': constant('@mortise/lifestyles', 'scopeStatus'),
  '@mortise/core Lazy': helper('lazy'),
  '@mortise/core ScopeStatus': constant('@mortise/lifestyles', 'scopeStatus'),
  '@mortise/decorators DecoratorContext': constant('@mortise/decorators', 'decoratorContext'),
  '@mortise/lifestyles Current': helper('current'),
  '@mortise/lifestyles InNewScope': helper('inNewScope'),
  '@mortise/lifestyles InPooledScope': { kind: 'unknowable', example: 'inPooledScope(pool, key)' },
  '@mortise/transactions CommitHooks': constant('@mortise/transactions', 'commitHooks'),
};

/** Tells Mortise's types from their namesakes, by the package that declares them. */
export class MortiseTypes {
  private readonly packagesByFolder = new Map<string, string | undefined>();

  meaningOf(type: ts.Type): Meaning | undefined {
    return MEANINGS[this.fullNameOf(type) ?? ''];
  }

  /** Whether it is an element of what `entriesOf` gives. */
  isEntry(type: ts.Type): boolean {
    return this.fullNameOf(type) === '@mortise/collections Entry';
  }

  private fullNameOf(type: ts.Type): string | undefined {
    const symbol = [type.getSymbol(), type.aliasSymbol].find(
      (each) => each && each.name !== ts.InternalSymbolName.Type,
    );
    const file = symbol?.declarations?.[0]?.getSourceFile();
    return file && `${this.packageOf(dirname(file.fileName))} ${symbol!.name}`;
  }

  private packageOf(folder: string): string | undefined {
    if (!this.packagesByFolder.has(folder)) {
      const path = ts.findConfigFile(folder, existsSync, 'package.json');
      const manifest = path && (ts.readConfigFile(path, ts.sys.readFile).config as { name?: string } | undefined);
      this.packagesByFolder.set(folder, manifest ? manifest.name : undefined);
    }
    return this.packagesByFolder.get(folder);
  }
}
