import { lazy } from '@mortise/core';
import { User } from '../domain/user.ts';
import type { Listener } from '../messaging/events.ts';
import type { OrderPlaced } from './place-order.ts';

/** A singleton, yet it knows whose request is running: `lazy` asks the ambient scope at each call. */
export class Confirmation implements Listener<OrderPlaced> {
  static readonly inject = [lazy(User)] as const;

  constructor(private readonly currentUser: () => User) {}

  on(): string {
    return `confirmed to ${this.currentUser().name}`;
  }
}
