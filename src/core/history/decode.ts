import { isUtf8 } from 'node:buffer';
import { decodeText, encodingOf } from '../../system/text.ts';

const META = 0x83;

export interface Decoding {
  /** Bytes may be escaped as zsh does it. */
  metafied?: boolean;
  /** Sees the text while it still has its own line ends. */
  prepare?(text: string): string;
}

/** A history file's text with plain LF line ends. A NUL run, which a crash leaves, ends the line that it cut. */
export function decodeHistory(bytes: Buffer, decoding: Decoding = {}): string {
  let text = decodeText(plainBytes(bytes, decoding));
  text = decoding.prepare?.(text) ?? text;
  if (text.includes('\0')) text = text.replace(/\n?\0+/g, '\n');
  if (text.includes('\r')) text = text.replace(text.includes('\n') ? /\r{1,2}\n/g : /\r/g, '\n');
  // Files joined with `cat` carry their byte-order marks along.
  return text.includes('\ufeff') ? text.replaceAll('\n\ufeff', '\n') : text;
}

export function hasInvalidBytes(bytes: Buffer, decoding: Decoding = {}): boolean {
  return encodingOf(bytes) === 'utf8' && !isUtf8(plainBytes(bytes, decoding));
}

function plainBytes(bytes: Buffer, { metafied }: Decoding): Buffer {
  return metafied && isMetafied(bytes) ? unmetafyMixed(bytes) : bytes;
}

/** Lines that bash wrote into the same file are not escaped, and their 0x83 belongs to a character. */
function unmetafyMixed(bytes: Buffer): Buffer {
  const whole = unmetafy(bytes);
  if (isUtf8(whole)) return whole;
  const pieces: Buffer[] = [];
  let done = 0;
  for (let at = bytes.indexOf(META); at >= 0; at = bytes.indexOf(META, done)) {
    const start = Math.max(done, bytes.lastIndexOf(0x0a, at));
    const lineFeed = bytes.indexOf(0x0a, at);
    const line = bytes.subarray(start, lineFeed < 0 ? bytes.length : lineFeed);
    pieces.push(bytes.subarray(done, start), isUtf8(line) ? line : unmetafy(line));
    done = start + line.length;
  }
  return Buffer.concat([...pieces, bytes.subarray(done)]);
}

/** 0x83 is also an ordinary UTF-8 byte, in a file that an editor or another tool has written. */
export function isMetafied(bytes: Buffer): boolean {
  return encodingOf(bytes) === 'utf8' && bytes.includes(META) && !isUtf8(bytes);
}

/** zsh stores some bytes as 0x83 followed by the byte XOR 0x20. */
export function unmetafy(bytes: Buffer): Buffer {
  const plain = Buffer.allocUnsafe(bytes.length);
  let size = 0;
  for (let at = 0; at < bytes.length; at++) {
    const isPair = bytes[at] === META && at + 1 < bytes.length && bytes[at + 1] !== 0x0a;
    plain[size++] = isPair ? bytes[++at]! ^ 0x20 : bytes[at]!;
  }
  return plain.subarray(0, size);
}
