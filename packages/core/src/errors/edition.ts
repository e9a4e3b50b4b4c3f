/** False in the lean build, which therefore drops every `FULL && words`. Checks, codes and paths never depend on it. */
export const FULL: boolean = true;
