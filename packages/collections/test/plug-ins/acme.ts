import { evaluated, Listener, Event } from './contracts.ts';

evaluated.push('acme');

export class Acme {
  static provides = [Listener.of(Event)];
}
