import { Handler } from './contracts.ts';

export class Cancel {
  static readonly provides = [Handler];
  name = 'cancel';
}
