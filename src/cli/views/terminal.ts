import stringWidth from 'fast-string-width';
import { wrapAnsi } from 'fast-wrap-ansi';
import { style } from './style.ts';
import { escapeControls, escapeControlsInLines } from './text.ts';

const LEVELS = {
  high: style.red.bold,
  error: style.red.bold,
  medium: style.yellow,
  warning: style.yellow,
  low: style.dim,
  advice: style.cyan,
};

const NARROWEST = 40;
/** Text is measured only this far for each column that it may fill, so that a huge line costs little. */
const CHARACTERS_PER_COLUMN = 4;
const NARROWEST_LAST_COLUMN = 20;
const DEFAULT_WIDTH = 80;
/** Longer lines of prose are hard to read. */
const WIDEST_PROSE = 120;

export function screenWidth(): number {
  return Math.max(NARROWEST, process.stdout.columns || DEFAULT_WIDTH);
}

/** Escapes control characters and truncates the text to `width` columns, with an ellipsis if it was cut. */
export function clip(text: string, width: number): string {
  const safe = escapeControls(text.slice(0, CHARACTERS_PER_COLUMN * width));
  if (text.length <= CHARACTERS_PER_COLUMN * width && stringWidth(safe) <= width) return safe;
  return `${leading([...safe], width - 1).join('')}…`;
}

/** As `clip`, but it cuts the middle. What makes a command risky is often at its end, as in `| sudo bash`. */
export function clipMiddle(text: string, width: number): string {
  const clipped = clip(text, width);
  if (text.length <= CHARACTERS_PER_COLUMN * width && clipped === escapeControls(text)) return clipped;
  const start = clip(text, Math.ceil(width / 2));
  const end = [...escapeControls(text.slice(-CHARACTERS_PER_COLUMN * width))].reverse();
  const kept = leading(end, width - stringWidth(start));
  return start + kept.reverse().join('');
}

/** The first characters, as many as fit in `width` columns. */
function leading(chars: string[], width: number): string[] {
  let kept = '';
  const count = chars.findIndex((char) => {
    kept += char;
    return stringWidth(kept) > width;
  });
  return count < 0 ? chars : chars.slice(0, count);
}

function pad(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - stringWidth(text)));
}

/** Escapes control characters and wraps the text at spaces. The first line starts with `lead` and the others line up under its end. */
export function wrap(text: string, lead = ''): string {
  // A path or an address stays whole, so that it can be copied.
  return hang(lead, text, Math.min(screenWidth(), WIDEST_PROSE) - stringWidth(lead), false);
}

function hang(lead: string, text: string, room: number, splitsWords: boolean): string {
  const indent = stringWidth(lead);
  return lead + wrapAnsi(escapeControls(text), room, { hard: splitsWords }).replaceAll('\n', `\n${' '.repeat(indent)}`);
}

/** Wraps a message. Any lines after its first are commands, and are shown as code. */
export function wrapWithCode(message: string): string {
  const [text = '', ...code] = message.split('\n');
  return [wrap(text), ...code.map((line) => codeBlock(line))].join('\n');
}

/** Code to read or paste: indented, and never wrapped or cut. */
export function codeBlock(code: string, indent = 4): string {
  return escapeControlsInLines(code).replace(/^.+$/gm, (line) => ' '.repeat(indent) + style.cyan(line));
}

export function heading(text: string): string {
  return style.bold(escapeControls(text));
}

/** A heading above its items, or nothing if there are none. */
export function titledList(title: string, items: string[]): string | false {
  return items.length > 0 && [heading(title), ...items].join('\n');
}

/** A line from the history, shown after a prompt sign. */
export function typedLine(line: string): string {
  return typedLineWithin(1, line);
}

export function typedLineWithin(rows: number, line: string): string {
  return `  ${style.dim('$')} ${clipMiddle(line, rows * screenWidth() - 4)}`;
}

export function level(name: keyof typeof LEVELS, width = 6): string {
  return LEVELS[name](name.toUpperCase().padEnd(width));
}

export function bar(value: number, most: number, width: number): string {
  const eighths = value === 0 ? 0 : Math.max(1, Math.round((value / most) * width * 8));
  return ('█'.repeat(eighths >> 3) + (' ▏▎▍▌▋▊▉'[eighths & 7] ?? '').trim()).padEnd(width);
}

/** Rows in aligned columns. The last column takes the room that is left and is clipped to it. */
export function columns(rows: string[][], indent = 2): string {
  return alignedRows(rows, indent, clipped).join('\n');
}

/** As `columns`, but the last column wraps. For warnings, and for commands that the user is asked to approve. */
export function wholeColumns(rows: string[][], indent = 2): string {
  return alignedRows(rows, indent, wrapped).join('\n');
}

/** A cell that starts with a digit is a figure, and lines up on the right. */
export function figureRows(rows: string[][]): string[] {
  return alignedRows(withFiguresAligned(rows), 2, clipped);
}

/** As `figureRows`, but the last column wraps. */
export function wholeFigureRows(rows: string[][]): string[] {
  return alignedRows(withFiguresAligned(rows), 2, wrapped);
}

function withFiguresAligned(rows: string[][]): string[][] {
  const widest = (column: number): number => Math.max(...rows.map((row) => stringWidth(row[column] ?? '')));
  const widths = (rows[0] ?? []).slice(0, -1).map((_, column) => widest(column));
  return rows.map((row) => row.map((cell, column) => (/^\d/.test(cell) ? cell.padStart(widths[column] ?? 0) : cell)));
}

function roomAfter(lead: string): number {
  return Math.max(NARROWEST_LAST_COLUMN, screenWidth() - stringWidth(lead));
}

function clipped(lead: string, text: string): string {
  return lead + clip(text, roomAfter(lead));
}

function wrapped(lead: string, text: string): string {
  return hang(lead, text, roomAfter(lead), true);
}

function alignedRows(rows: string[][], indent: number, join: typeof clipped): string[] {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, stringWidth(row[column] ?? '')), 0),
  );
  return rows.map((row) => {
    const lead =
      ' '.repeat(indent) +
      row
        .slice(0, -1)
        .map((cell, column) => `${pad(cell, widths[column]!)}  `)
        .join('');
    return join(lead, row.at(-1) ?? '').trimEnd();
  });
}

/** Commands, each with a word on what it does, as many to a line as fit. */
export function hints(...pairs: [command: string, does: string][]): string {
  const lines: string[] = [];
  for (const [command, does] of pairs) {
    const hint = `${style.cyan(escapeControls(command))} ${style.dim(`(${does})`)}`;
    const joined = `${lines.at(-1)}  ${hint}`;
    if (lines.length > 0 && stringWidth(joined) <= screenWidth()) lines[lines.length - 1] = joined;
    else lines.push(hint);
  }
  return lines.join('\n');
}

export function nextStep(command: string, why: string): string {
  return `${style.bold('Next:')} ${style.cyan(escapeControls(command))}${why && `${stringWidth(command + why) + 8 > screenWidth() ? '\n      ' : '  '}${style.dim(why)}`}`;
}

/** Joins the parts that have something to say, with a blank line between. */
export function sections(...parts: (string | false | undefined | 0)[]): string {
  return parts.filter(Boolean).join('\n\n');
}
