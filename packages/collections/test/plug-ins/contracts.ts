import { family, token } from '@mortise/core';

export class Event {}
export class Sale extends Event {}
export const Listener = family('Listener', { variance: 'in' });
export const Ledger = token('Ledger');
/** The plug-ins whose files have been evaluated. */
export const evaluated = [];
