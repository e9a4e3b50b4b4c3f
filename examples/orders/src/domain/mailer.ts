import { lazy } from '@mortise/core';
import { User } from './user.ts';

/** Stands in for real mail. A singleton, yet it knows whose request is running: `lazy` asks the ambient scope. */
export class Mailer {
  static readonly inject = [lazy(User)] as const;

  readonly sent: string[] = [];

  constructor(private readonly currentUser: () => User) {}

  send(text: string): void {
    this.sent.push(`to ${this.currentUser().name}: ${text}`);
  }
}
