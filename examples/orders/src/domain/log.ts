import { token } from '@mortise/core';

export type Log = (line: string) => void;
export const Log = token<Log>('Log');
