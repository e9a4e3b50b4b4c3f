import { singleton, token } from '@mortise/core';

export const Logger = token('Logger');
export class ConsoleLogger {}
export class FileLogger {}
export class Audit {
  static inject = [Logger];
  constructor(readonly logger) {}
}
export const once = { lifestyle: singleton };
