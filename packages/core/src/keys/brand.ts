/** A registered symbol, so that the ESM and CommonJS builds recognise each other's objects. */
export const KIND = Symbol.for('mortise.kind');

/** Leads from a container or a scope to its host. */
export const HOST = Symbol.for('mortise.host');

/** On a key: what to do about it when it is not registered. */
export const REMEDY = Symbol.for('mortise.remedy');

export type Kind = 'token' | 'family' | 'constraint' | 'dependency' | 'provider' | 'lifestyle';

export function kindOf(value: unknown): Kind | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  try {
    // Jest's automatic mocks copy everything but symbols, so a token says what it is under a string too.
    const branded = value as { [KIND]?: Kind; '~kind'?: unknown };
    return branded[KIND] ?? (branded['~kind'] === 'token' ? 'token' : undefined);
  } catch {
    return undefined;
  }
}
