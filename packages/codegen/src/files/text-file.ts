import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { cannotRun } from './errors.ts';

/** `latin1` stands for any code page: it maps each byte to one character and back. */
type Encoding = 'utf8' | 'utf16le' | 'utf16be' | 'latin1';

/** A file's text, with what it takes to write the same bytes again. */
export interface TextFile {
  readonly text: string;
  readonly encoding: Encoding;
  readonly byteOrderMark: Buffer;
}

const NO_MARK = Buffer.alloc(0);
const MARKS: readonly (readonly [Encoding, Buffer])[] = [
  ['utf8', Buffer.from([0xef, 0xbb, 0xbf])],
  ['utf16le', Buffer.from([0xff, 0xfe])],
  ['utf16be', Buffer.from([0xfe, 0xff])],
];

export function newTextFile(text: string): TextFile {
  return { text, encoding: 'utf8', byteOrderMark: NO_MARK };
}

export function readTextFile(path: string): TextFile {
  const bytes = readFileSync(path);
  const marked = MARKS.find(([, mark]) => bytes.subarray(0, mark.length).equals(mark));
  const [declared, byteOrderMark] = marked ?? ['utf8', NO_MARK];
  const body = bytes.subarray(byteOrderMark.length);
  const isDamaged = declared === 'utf8' ? body.subarray(0, 4).includes(0) : body.length % 2 === 1;
  if (isDamaged) {
    throw cannotRun(`${path} is UTF-16 without a byte-order mark, or is no text.`, 'Save it as UTF-8.');
  }
  const encoding = declared === 'utf8' && !isUtf8(body) ? 'latin1' : declared;
  const text = encoding === 'utf16be' ? Buffer.from(body).swap16().toString('utf16le') : body.toString(encoding);
  return { text, encoding, byteOrderMark };
}

export function bytesOf(path: string, { text, encoding, byteOrderMark }: TextFile): Buffer {
  const unfit = encoding === 'latin1' ? /[\u0100-\u{10ffff}]/u.exec(text) : null;
  if (unfit !== null) {
    throw cannotRun(`${path} is in a code page that has no "${unfit[0]}".`, 'Save it as UTF-8.');
  }
  const body = encoding === 'utf16be' ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text, encoding);
  return Buffer.concat([byteOrderMark, body]);
}
