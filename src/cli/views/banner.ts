// Kept apart from screen.ts, so that only a document with a banner loads boxen.

import boxen from 'boxen';
import { heading } from './terminal.ts';
import { clip, screenWidth } from './width.ts';

/** A border and a space on each side. */
const FRAME = 4;

export function bannerBox(title: string, lines: string[]): string {
  return boxen(lines.map((line) => clip(line, screenWidth() - FRAME)).join('\n'), {
    title: heading(title),
    borderStyle: 'round',
    padding: { left: 1, right: 1 },
    width: screenWidth(),
  });
}
