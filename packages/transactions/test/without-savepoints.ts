import { useTransaction as original } from '@mortise/transactions';

/** Stands in for the package in a copy of the recipes, whose inner scopes then join. */
export function useTransaction(dependencies, way, options) {
  if (typeof way === 'function') return original(dependencies, way, { ...options, nested: undefined });
  return original(dependencies, { ...way, nested: undefined });
}
