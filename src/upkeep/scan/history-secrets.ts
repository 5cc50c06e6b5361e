import { FORMATS, type FormatName, type TextFormat } from '../../core/history/formats.ts';
import type { Emit } from '../../core/history/history.ts';
import { MAX_ENTRY_LENGTH } from '../../core/history/history.ts';
import { NUSHELL_NEWLINE } from '../../core/history/readers/nushell.ts';
import type { Secret } from '../../core/secrets/secret.ts';
import { shifted } from '../../core/secrets/secret.ts';
import { countWhile } from '../../system/text.ts';

/** How many distinct commands have their findings cached. */
const MAX_REMEMBERED = 1 << 22;
/** U+2013 to U+201E in UTF-8, as `rawText` gives them. */
const RAW_PUNCTUATION = /\uf7e2\uf780[\uf793-\uf79e]/g;

export interface HistoryReading {
  format: FormatName;
  /** The secrets in one entry. */
  find(command: string): Secret[];
}

/** The secrets in a history file's raw text. Each entry is read as its shell would, and then found again in the file. */
export function findInHistory(raw: string, { format, find }: HistoryReading): Secret[] {
  const { read }: TextFormat = FORMATS[format];
  // The histories of mysql and psql store a space as `\040`.
  const blanked = raw
    .replace(/\0|\ufeff|\uf7ef\uf7bb\uf7bf/g, (marks) => '\n'.repeat(marks.length))
    .replaceAll('\\040', '    ');
  const text = blanked.includes('\n') ? blanked.replaceAll('\r\n', '\n') : blanked.replaceAll('\r', '\n');
  const droppedAt = [...blanked.matchAll(/\r\n/g)].map(({ index }, count) => index - count);
  const rawOffset = (offset: number): number =>
    offset + countWhile(droppedAt.length, (index) => droppedAt[index]! < offset);
  const known = new Map<string, Secret[]>();
  const secrets: Secret[] = [];
  let cursor = 0;
  let isLost = false;
  const add = (command: string, place: (offset: number) => number): void => {
    const found = known.get(command) ?? findInPieces(command, (piece) => findWithPunctuation(piece, find));
    if (known.size < MAX_REMEMBERED) known.set(command, found);
    for (const secret of found)
      secrets.push({ ...secret, start: rawOffset(place(secret.start)), end: rawOffset(place(secret.end)) });
  };
  // An entry that cannot be found again is read as it is stored.
  const catchUp = (end: number): void => {
    if (isLost) add(text.slice(cursor, end), (offset) => cursor + offset);
    isLost = false;
  };
  const visit: Emit = (entry) => {
    const command = entry.command.trim();
    if (command === '') return;
    const place = locate(text, command, cursor, format === 'fish');
    isLost ||= !place;
    if (!place) return;
    catchUp(place(0));
    cursor = place(command.length);
    add(command, place);
  };
  read(text, visit, () => {});
  catchUp(text.length);
  return secrets;
}

/** PowerShell acts on typographic dashes and quotes, so `find` must see each as one character and not as its three bytes. */
function findWithPunctuation(raw: string, find: HistoryReading['find']): Secret[] {
  const shortenedAt: number[] = [];
  const text = raw.replace(RAW_PUNCTUATION, (bytes, at: number) => {
    shortenedAt.push(at - 2 * shortenedAt.length);
    return Buffer.from(bytes, 'latin1').toString();
  });
  if (shortenedAt.length === 0) return find(raw);
  const rawOffset = (offset: number): number =>
    offset + 2 * countWhile(shortenedAt.length, (index) => shortenedAt[index]! < offset);
  return find(text).map((secret) => ({ ...secret, start: rawOffset(secret.start), end: rawOffset(secret.end) }));
}

/** Finds the next entry, and returns a map from offsets in the command to offsets in the file. */
function locate(
  text: string,
  command: string,
  from: number,
  isFish: boolean,
): ((offset: number) => number) | undefined {
  const verbatim = command.search(/[\\\n]/);
  const lead = verbatim < 0 ? command : command.slice(0, verbatim);
  for (let start = text.indexOf(lead, from); start >= 0 && start < text.length; start = text.indexOf(lead, start + 1)) {
    const first = start;
    if (verbatim < 0) return (offset) => first + offset;
    const offsets = align(text, command, start, isFish);
    if (offsets) return (offset) => offsets[offset]!;
  }
  return undefined;
}

/** A newline is stored as `\n` or `<\n>`, or behind a marker, and fish doubles backslashes. */
function align(text: string, command: string, start: number, isFish: boolean): number[] | undefined {
  const offsets = [start];
  let at = start;
  for (let index = 0; index < command.length; index++) {
    const char = command[index];
    const pair = text.slice(at, at + 2);
    if (char === '\n' && text.startsWith(NUSHELL_NEWLINE, at)) at += NUSHELL_NEWLINE.length;
    else if (char === '\n' ? /^(?:\\n|[\\`]\n)$/.test(pair) : isFish && char === '\\' && pair === '\\\\') at += 2;
    else if (text[at] === char) at++;
    else return undefined;
    offsets.push(at);
  }
  return offsets;
}

const PIECE_LENGTH = 1 << 18;
/** Each piece is read with this much on either side, so that a secret is never separated from the name or flag that identifies it. */
const MARGIN = 1 << 14;

/** Runs `find` on a text of any length, in linear time. */
export function findInPieces(text: string, find: (piece: string) => Secret[]): Secret[] {
  if (text.length <= MAX_ENTRY_LENGTH) return find(text);
  const found: Secret[][] = [];
  for (let start = 0; start < text.length; start += PIECE_LENGTH) {
    const from = Math.max(0, start - MARGIN);
    const end = start + PIECE_LENGTH;
    const secrets = shifted(find(text.slice(from, end + MARGIN)), from);
    found.push(secrets.filter((secret) => secret.start >= start && secret.start < end));
  }
  return found.flat();
}
