import type { Hinted } from '../keys/key.ts';
import type { Entry } from '../resolving/entry.ts';

const MASK = 255;
const VACANT = { key: {} } as Entry;
const EMPTY_TABLE: Entry[] = Array.from({ length: MASK + 1 }, () => VACANT);

// Hints need not be unique, so a second copy of the core may count on its own.
let lastHint = 0;

/** Remembers the entry for each dependency that is resolved directly. */
export class Entries {
  /** For tokens and dependencies: a direct-mapped cache. It takes two fifths off a singleton, and keeps few keys alive. */
  private table = EMPTY_TABLE;
  /** For classes, which all differ in shape, so reading a hint from them would be no faster than this. */
  private readonly byClass = new Map<unknown, Entry>();

  get(dependency: unknown): Entry | undefined {
    if (typeof dependency === 'function') return this.byClass.get(dependency);
    const entry = this.table[((dependency as Hinted | undefined)?.hint as number) & MASK]!;
    return entry.key === dependency ? entry : undefined;
  }

  set(dependency: unknown, entry: Entry): void {
    if (typeof dependency === 'function') {
      this.byClass.set(dependency, entry);
      return;
    }
    const hinted = dependency as Hinted;
    if (hinted.hint === 0) {
      lastHint = (lastHint % MASK) + 1;
      // A frozen token keeps 0, and shares that position.
      Reflect.set(hinted, 'hint', lastHint);
    }
    if (this.table === EMPTY_TABLE) this.table = EMPTY_TABLE.slice();
    entry.key = dependency;
    this.table[hinted.hint & MASK] = entry;
  }

  clear(): void {
    this.table = EMPTY_TABLE;
    this.byClass.clear();
  }
}
