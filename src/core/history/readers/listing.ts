import type { Emit } from '../history.ts';
import { eachLine } from './lines.ts';
import { dayOrder, leadingStamp, withoutColours } from './listing-dates.ts';

const NUMBERED = /^[ \t]{0,12}(\d{1,9})(?:\* | {2}|\t|\*?$) {0,4}/;

/** True for the output of `history > file`: most lines start with a number, and the numbers rise. */
export function isListing(lines: string[]): boolean {
  const numbers = lines.filter(NUMBERED.test, NUMBERED).map((line) => Number.parseInt(line, 10));
  const rising = numbers.filter((number, index) => index === 0 || number > numbers[index - 1]!).length;
  return rising > lines.length / 2 || (NUMBERED.test(lines[0] ?? '') && rising > 1 && rising === numbers.length);
}

export function readListing(listing: string, emit: Emit, warn: (message: string) => void): void {
  const text = withoutColours(listing);
  const order = dayOrder(text);
  let command: string | undefined;
  let time = 0;
  let ambiguous: string | undefined;
  eachLine(text, (line) => {
    const number = NUMBERED.exec(line);
    if (!number) {
      if (command !== undefined) command += `\n${line}`;
      return;
    }
    emit({ command: command ?? '', time });
    const rest = line.slice(number[0].length);
    const stamp = leadingStamp(rest, order);
    if (stamp.ambiguous) ambiguous ??= stamp.text.trim();
    time = stamp.time;
    command = rest.slice(stamp.text.length);
  });
  emit({ command: command ?? '', time });
  if (ambiguous)
    warn(
      `A date such as ${ambiguous} can be read two ways, so times are left out. Save the listing with HISTTIMEFORMAT='%F %T '.`,
    );
}
