import { Ledger, Listener, Sale } from './contracts.ts';

export class Needy {
  static provides = [Listener.of(Sale)];
  static inject = [Ledger];
}
