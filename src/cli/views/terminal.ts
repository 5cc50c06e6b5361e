import { Chalk } from 'chalk';
import stringWidth from 'fast-string-width';
import { wrapAnsi } from 'fast-wrap-ansi';
import { sum } from '../../system/collections.ts';
import { escapeControls, escapeControlsInLines, wantsColour } from './text.ts';
import { clipMiddle, screenWidth } from './width.ts';

export const style = new Chalk({ level: wantsColour(process.stdout) ? 1 : 0 });

const NARROWEST_LAST_COLUMN = 20;
/** Longer lines of prose are hard to read. */
const WIDEST_PROSE = 120;

export function pad(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - stringWidth(text)));
}

/** Escapes control characters and wraps the text at spaces. The first line starts with `lead` and the others line up under its end. */
export function wrap(text: string, lead = ''): string {
  // A path or an address stays whole, so that it can be copied.
  return hang(lead, escapeControls(text), proseRoom(lead), false);
}

export function proseRoom(lead: string): number {
  return Math.min(screenWidth(), WIDEST_PROSE) - stringWidth(lead);
}

/** Wraps text that is already escaped into `room` columns after `lead`, with a hanging indent. */
export function hang(lead: string, text: string, room: number, splitsWords: boolean): string {
  return lead + wrapAnsi(text, room, { hard: splitsWords }).replaceAll('\n', `\n${' '.repeat(stringWidth(lead))}`);
}

/** How many rows the text takes, given that the terminal folds long lines. */
export function heightOf(text: string): number {
  return sum(text.split('\n'), (line) => Math.max(1, Math.ceil(stringWidth(line) / screenWidth())));
}

/** Wraps a message. Any lines after its first are commands, and are shown as code. */
export function wrapWithCode(message: string): string {
  const [text = '', ...code] = message.split('\n');
  return [wrap(text), ...code.map((line) => codeBlock(line))].join('\n');
}

export function warningText(message: string): string {
  return style.yellow(wrapWithCode(message));
}

/** Code to read or paste: indented, and never wrapped or cut. */
export function codeBlock(code: string, indent = 4): string {
  return escapeControlsInLines(code).replace(/^.+$/gm, (line) => ' '.repeat(indent) + style.cyan(line));
}

export function heading(text: string): string {
  return style.bold(escapeControls(text));
}

/** A line from the history, shown after a prompt sign. */
export function typedLine(line: string, rows = 1): string {
  return `  ${style.dim('$')} ${clipMiddle(line, rows * screenWidth() - 4)}`;
}

/** The columns that are left for a table's last cell. */
export function roomAfter(lead: string): number {
  return Math.max(NARROWEST_LAST_COLUMN, screenWidth() - stringWidth(lead));
}

/** Joins the parts that are not empty, with a blank line between them. */
export function paragraphs(...parts: (string | false | undefined | 0)[]): string {
  return parts.filter(Boolean).join('\n\n');
}
