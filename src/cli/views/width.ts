// Kept apart from terminal.ts, whose colours and wrapping are slow to load and of no use to Markdown.

import stringWidth from 'fast-string-width';
import { escapeControls } from './text.ts';

const NARROWEST = 40;
/** Text is measured only this far for each column that it may fill, so that a huge line costs little. */
const CHARACTERS_PER_COLUMN = 4;
const DEFAULT_WIDTH = 80;

export function screenWidth(): number {
  return Math.max(NARROWEST, process.stdout.columns || DEFAULT_WIDTH);
}

/** Escapes control characters and truncates the text to `width` columns, with an ellipsis if it was cut. */
export function clip(text: string, width: number): string {
  const safe = escapeControls(text.slice(0, CHARACTERS_PER_COLUMN * width));
  if (text.length <= CHARACTERS_PER_COLUMN * width && stringWidth(safe) <= width) return safe;
  return `${leading([...safe], width - 1).join('')}…`;
}

/** As `clip`, but it cuts the middle. The risky part of a command is often at its end, as in `| sudo bash`. */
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

export function bar(value: number, most: number, width: number): string {
  const eighths = value === 0 ? 0 : Math.max(1, Math.round((value / most) * width * 8));
  return ('█'.repeat(eighths >> 3) + (' ▏▎▍▌▋▊▉'[eighths & 7] ?? '').trim()).padEnd(width);
}
