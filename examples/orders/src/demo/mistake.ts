import { singleton, VerificationError, type Container } from '@mortise/core';
import { Tx } from '../domain/database.ts';

class Printer {}

class SalesReport {
  static readonly inject = [Tx, Printer] as const;

  constructor(
    readonly tx: Tx,
    readonly printer: Printer,
  ) {}
}

/** Adds a badly wired service to a copy of the container, and returns what verification says. */
export function describeMistake(container: Container): string {
  try {
    container.clone().register(SalesReport, { lifestyle: singleton }).verify();
  } catch (error) {
    if (error instanceof VerificationError) return error.message;
    throw error;
  }
  throw new Error('The mistake went unnoticed.');
}
