import { lineEnd } from './lines.ts';

/** A clock that was wrong or was set back leaves any number here, negative ones too. */
export const HEADER = /^: ?(-?\d+):-?\d+;/;
/** Outside zsh's own files, only a header with a plausible time counts. */
export const DATED_HEADER = /^: ?(\d{9,}):-?\d+;/;
const MARKED_LINE = /^(?:: ?\d{9,}:\d+;.*(?<!\\)|#\d{9,11})$/;
const BACKSLASH = 0x5c;

/** A crash can end the file in the middle of a header. */
export function withoutCutHeader(text: string): string {
  const last = text.lastIndexOf('\n') + 1;
  return last > 0 && /^: \d{0,12}(?::\d*)?$/.test(text.slice(last)) ? text.slice(0, last) : text;
}

/** Where the entry ends whose first line ends at `from`. zsh stores a newline as a backslash and LF. */
export function continuedEnd(text: string, from: number, hasHeader: boolean): number {
  let end = from;
  while (text.charCodeAt(end - 1) === BACKSLASH && end <= text.length) {
    const next = end === text.length ? end + 1 : lineEnd(text, end + 1);
    // A plain line may be bash's, where a final backslash continues nothing.
    if (!hasHeader && MARKED_LINE.test(text.slice(end + 1, next))) break;
    end = next;
  }
  return end;
}
