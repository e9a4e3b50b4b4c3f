import type { Lifestyle } from '@mortise/core';
import { aLevel } from '@mortise/core/extend';

const [, isLevel] = aLevel;

/** A level and those that must be around it, innermost first. Empty for any other lifestyle. */
export function levelsOf(lifestyle: Lifestyle | undefined): Lifestyle[] {
  return isLevel(lifestyle) ? [lifestyle!, ...levelsOf(lifestyle!.within)] : [];
}

/** Such as `singleton`, or `level session within tenant`. */
export function describeLifestyle(lifestyle: Lifestyle): string {
  const names = levelsOf(lifestyle).map(({ name }) => name);
  return names.length === 0 ? lifestyle.name : `level ${names.join(' within ')}`;
}
