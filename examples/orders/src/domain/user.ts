import { token } from '@mortise/core';

export interface User {
  readonly name: string;
  /** The customer's plug-in, if they have one. */
  readonly integration?: string;
  readonly mayOrder: boolean;
}

/** The signed-in user: a value that each request's scope is given. */
export const User = token<User>('User');

const INTEGRATIONS = ['acme', 'globex'];

/** Stands in for real authentication: "acme-7" works for the customer acme, and nobody in particular is a guest. */
export function signIn(name: string | undefined): User {
  if (name === undefined) return { name: 'guest', mayOrder: false };
  return { name, mayOrder: true, integration: INTEGRATIONS.find((customer) => name.startsWith(`${customer}-`)) };
}
