/** False in the lean build, which so drops every `FULL && words`. Checks, codes and paths never depend on it. */
export const FULL: boolean = true;
