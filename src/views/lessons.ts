import type { Offer } from '../lessons/lesson.ts';
import { plural } from './inert.ts';
import { style } from './style.ts';
import { clip, codeBlock, heading, screenWidth, wrap } from './terminal.ts';

/** A lesson in full: the person's own lines, how often and at what cost, and the fix. */
export function lessonCard({ title, why, count, examples, keystrokesSaved, fix }: Offer): string {
  const cost = keystrokesSaved > 0 ? `, which cost ${plural(keystrokesSaved, 'keystroke')}` : '';
  return [
    heading(title),
    ...examples.map((line) => `  ${style.dim('$')} ${clip(line, screenWidth() - 4)}`),
    wrap(`Seen ${plural(count, 'time')}${cost}. ${why}`, '  '),
    codeBlock(fix),
  ].join('\n');
}
