import { writeFileSync } from 'node:fs';
import { isFile, isInstalled } from '../loader/packages.ts';
import { isGarbled } from '../loader/read-text.ts';
import type { Message } from './job.ts';

/** A pipe of its own, which nothing that the user's module prints can reach. */
export const CHANNEL = 3;

/** Tells the command at once, from any thread, so that it knows even if this process never yields again. */
export function send(message: Message): void {
  writeFileSync(CHANNEL, `${JSON.stringify(message)}\n`);
}

export function reportRead(file: string): void {
  if (isInstalled(file) || !isFile(file)) return;
  send({ type: 'read', file });
  if (isGarbled(file))
    send({ type: 'note', text: `${file} is not UTF-8, so some letters are misread. Save it as UTF-8.` });
}
