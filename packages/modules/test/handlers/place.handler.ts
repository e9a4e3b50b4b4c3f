import { Handler } from './contracts.ts';

export class Place {
  static readonly provides = [Handler];
  name = 'place';
}
