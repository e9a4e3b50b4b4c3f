import { defineProvider } from '@mortise/core/extend';

/** Lets a test see which core the extension has loaded. */
export { Container } from '@mortise/core';

export const useDoubled = (key) => defineProvider({ kind: 'doubled', dependencies: [key], create: (n) => n * 2 });
