import fs from 'node:fs';
import { attempt, errorCode, fileError } from './errors.ts';
import { statOf, tildePath } from './paths.ts';

export type Encoding = 'utf8' | 'utf16le' | 'utf16be';

const SAMPLE_BYTES = 8192;
const MODEST_BYTES = 4 << 20;
/** Text may hold a few control characters, or one in so many. */
const STRAY_CONTROLS = 4;
const CHARACTERS_A_CONTROL = 20;
const BINARY_MAGIC =
  /^(?:\x1f\x8b|\x7fELF|PK\x03\x04|\x89PNG|%PDF-|\xff\xd8\xff|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|SQLite format)/;

/** By the byte-order mark, or by the NUL that UTF-16 puts beside each ASCII letter. */
export function encodingOf(bytes: Buffer): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf16be';
  if (!bytes.subarray(0, SAMPLE_BYTES).includes(0)) return 'utf8';
  const pairs = Math.min(bytes.length, SAMPLE_BYTES) >> 1;
  let little = 0;
  let big = 0;
  for (let i = 0; i < pairs * 2; i += 2) {
    if (bytes[i] !== 0 && bytes[i + 1] === 0) little++;
    if (bytes[i] === 0 && bytes[i + 1] !== 0) big++;
  }
  if (little > pairs / 2) return 'utf16le';
  return big > pairs / 2 ? 'utf16be' : 'utf8';
}

/** Text without its byte-order mark. A byte that is not valid becomes U+FFFD. */
export function decodeText(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  const text = encoding === 'utf8' ? bytes.toString('utf8') : decodeUtf16(bytes, encoding);
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

function decodeUtf16(bytes: Buffer, encoding: Encoding): string {
  const whole = bytes.subarray(0, bytes.length & ~1);
  return (encoding === 'utf16be' ? Buffer.from(whole).swap16() : whole).toString('utf16le');
}

export function encodeUtf16(text: string, encoding: Encoding): Buffer {
  const units = Buffer.from(text, 'utf16le');
  return encoding === 'utf16be' ? units.swap16() : units;
}

/** A run of NULs is what a crash leaves in a text file, so a run counts as one odd character. */
export function looksBinary(bytes: Buffer): boolean {
  if (BINARY_MAGIC.test(bytes.toString('latin1', 0, 16))) return true;
  const sample = decodeText(bytes.subarray(0, SAMPLE_BYTES)).replace(/\0+/g, '\0');
  const controls = sample.match(/[\0-\x08\x0e-\x1a\x1c-\x1f]/g)?.length ?? 0;
  return controls > STRAY_CONTROLS && controls > sample.length / CHARACTERS_A_CONTROL;
}

/** The file's bytes, or undefined where there is no such file. Any other failure is an error. */
export function readIfPresent(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw fileError('read', tildePath(file), error);
  }
}

/** The text of a regular file of modest size, or undefined. For files that only inform a guess. */
export function tryReadText(file: string, maxBytes: number = MODEST_BYTES): string | undefined {
  const stat = statOf(file);
  if (!stat?.isFile() || stat.size > maxBytes) return undefined;
  return attempt(() => decodeText(fs.readFileSync(file)));
}

/** A function from an offset in `text` to its line number, counted from 1. */
export function lineNumbers(text: string): (offset: number) => number {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return (offset) => countWhile(starts.length, (index) => starts[index]! <= offset);
}

/** Binary search: how many leading indexes below `length` pass a test that turns false at most once. */
export function countWhile(length: number, holds: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A file as text in which one character is one unit of the file, so that an edit can keep every other byte. */
export interface RawText {
  text: string;
  encode(text: string): Buffer;
}

// Bytes above ASCII become private-use characters: read as Latin-1, some would count as white space.
const HIGH = 0xf700;

export function rawText(bytes: Buffer): RawText {
  const encoding = encodingOf(bytes);
  if (encoding === 'utf8') {
    const text = bytes
      .toString('latin1')
      .replace(/[\x80-\xff]/g, (char) => String.fromCharCode(HIGH + char.charCodeAt(0)));
    // Encoding as Latin-1 keeps the low byte of each character.
    return { text, encode: (edited) => Buffer.from(edited, 'latin1') };
  }
  const oddByte = bytes.subarray(bytes.length & ~1);
  return {
    text: decodeUtf16(bytes, encoding),
    encode: (edited) => Buffer.concat([encodeUtf16(edited, encoding), oddByte]),
  };
}

/** Rounds, and adds thousands separators. `toLocaleString` would load locale data, which takes about 15 ms. */
export function formatNumber(value: number): string {
  return String(Math.round(value)).replace(/\B(?=(?:\d{3})+$)/g, ',');
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}
