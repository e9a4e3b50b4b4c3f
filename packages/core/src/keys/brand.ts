/** A registered symbol, so that the ESM and CommonJS builds recognise each other's objects. */
export const KIND = Symbol.for('mortise.kind');

export type Kind = 'token' | 'family' | 'constraint' | 'dependency' | 'provider' | 'lifestyle';

export function kindOf(value: unknown): Kind | undefined {
  return typeof value === 'object' && value !== null ? (value as { [KIND]?: Kind })[KIND] : undefined;
}
