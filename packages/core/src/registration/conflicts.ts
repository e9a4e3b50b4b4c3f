import type { Registration } from './registration.ts';

// How two registrations of one service stand to each other.

export function isConditional({ when, where }: Registration): boolean {
  return Boolean(when || where?.some(Boolean));
}

export function alwaysApplies(registration: Registration): boolean {
  return !registration.fallback && !isConditional(registration);
}

/** Whether it is a fallback that can never apply, because another candidate always does. */
export function isShadowed({ fallback }: Registration, candidates: readonly Registration[]): boolean {
  return fallback && candidates.some(alwaysApplies);
}

export function clashes(a: Registration, b: Registration): boolean {
  if (a.fallback !== b.fallback) return false;
  const sameSource = (a.template ?? a.provider?.identity) === (b.template ?? b.provider?.identity);
  return sameSource || !isConditional(a) || !isConditional(b);
}
