import { evaluated, Listener, Sale } from './contracts.ts';

evaluated.push('globex');

export class Globex {
  static provides = [Listener.of(Sale)];
}
