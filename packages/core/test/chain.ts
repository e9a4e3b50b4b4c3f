import { token } from '@mortise/core';
import { createContainer } from '@mortise/test-helpers';

export class Box {
  constructor(...held) {
    this.held = held;
  }
}

export function chain(length, provide, options) {
  const keys = Array.from({ length }, (_, index) => token(`S${index}`));
  const container = createContainer(options);
  keys.forEach((key, index) => container.register(key, provide(keys.slice(index + 1, index + 2))));
  return [container, keys[0]];
}
