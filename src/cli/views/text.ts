import { styleText } from 'node:util';
import { formatNumber, plural } from '../../system/text.ts';

export type Format = 'table' | 'json' | 'markdown';

const UNSAFE = /[\0-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;
const SHOWN: Record<string, string> = { '\n': '\\n', '\t': '\\t', '\r': '\\r' };

function unicodeEscape(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Text on one line that cannot move the cursor, change colour or reverse direction. */
export function escapeControls(text: string): string {
  return text.replace(
    UNSAFE,
    (char) =>
      SHOWN[char] ?? (char < '\xa0' ? `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}` : unicodeEscape(char)),
  );
}

/** As `escapeControls`, but keeps line breaks and tabs. For code. */
export function escapeControlsInLines(text: string): string {
  return text.replace(/[^\n\t]+/g, escapeControls);
}

/** JSON that is also safe to print: `JSON.stringify` leaves C1 controls and direction marks as they are. */
export function json(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(/[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g, unicodeEscape);
}

export { formatNumber as number, plural };

export function times(count: number): string {
  return `${formatNumber(count)}×`;
}

/** Such as "a, b and c". */
export function listOf(items: string[]): string {
  return new Intl.ListFormat('en-GB').format(items);
}

export function wantsColour(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}

/** Colours the word that starts a line on stderr. It avoids chalk, so that a JSON run does not load that library. */
export function label(text: string, colour: 'red' | 'yellow'): string {
  return wantsColour(process.stderr) ? styleText(colour, text, { stream: process.stderr }) : text;
}
