/** What `dispose` gives if it has ended well at once. It has a file of its own so that `/extend` needs no more of this folder. */
export const DONE: Promise<void> = /* @__PURE__ */ Promise.resolve();
