import type { Emit } from '../history.ts';
import { eachLine } from './lines.ts';

const NUMBERED = /^[ \t]{0,12}(\d{1,9})(?:\* | {2}|\t|\*?$) {0,4}/;
const CLOCK = String.raw`[ T_-]{1,2}(\d{1,2}):(\d\d)(?::(\d\d))?(?: ?([AP]M))?(Z|[+-]\d\d:?\d\d)?`;
const DATED = new RegExp(String.raw`^\[?(\d{1,4})([-/.])(\d{1,2})[-/.](\d{1,4})(?:${CLOCK})?\]?(?::| -| \|)?(?: +|$)`);
const EPOCH = /^(1\d{9}) +/;
// Dates that name no year or no day: they are cut off, and the entry stays without a time.
const PARTIAL = /^\[?(?:(?:[A-Z][a-z]{2} ){1,2} ?\d{1,2} )?\d\d:\d\d(?::\d\d)?(?: \d{4})?\]? +/;

type DayOrder = 'day-first' | 'month-first' | undefined;

/** True for the output of `history > file`: most lines start with a number, and the numbers rise. */
export function isListing(lines: string[]): boolean {
  const numbers = lines.flatMap((line) => NUMBERED.exec(line)?.[1] ?? []).map(Number);
  const rising = numbers.filter((number, index) => index === 0 || number > numbers[index - 1]!).length;
  return rising > lines.length / 2 || (NUMBERED.test(lines[0] ?? '') && rising > 1 && rising === numbers.length);
}

export function readListing(text: string, emit: Emit, warn: (message: string) => void): void {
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
    emit(command ?? '', time);
    const rest = line.slice(number[0].length);
    const date = DATED.exec(rest);
    const epoch = EPOCH.exec(rest);
    time = date ? localTime(date, order) : Number(epoch?.[1] ?? 0);
    if (date && time === 0) ambiguous ??= date[0].trim();
    command = rest.slice((date ?? epoch ?? PARTIAL.exec(rest))?.[0].length);
  });
  emit(command ?? '', time);
  if (ambiguous)
    warn(
      `A date such as ${ambiguous} can be read two ways, so times are left out. Save the listing with HISTTIMEFORMAT='%F %T '.`,
    );
}

/** A date such as 03/04/26 says nothing alone; one with a field above 12 settles it for the file. */
function dayOrder(text: string): DayOrder {
  for (const [, first, second] of text.matchAll(/^[ \t]{0,12}\d{1,9}\*?[ \t]{1,6}\[?(\d\d?)[-/](\d\d?)[-/]\d/gm)) {
    if (Number(first) > 12) return 'day-first';
    if (Number(second) > 12) return 'month-first';
  }
  return undefined;
}

function localTime(
  [, first = '', separator, second, third, hour = '0', minute = '0', seconds = '0', half, zone]: RegExpExecArray,
  order: DayOrder,
): number {
  const dayFirst = separator === '.' || order === 'day-first';
  if (first.length < 4 && !dayFirst && !order) return 0;
  const fields =
    first.length === 4 ? [first, second, third] : dayFirst ? [third, second, first] : [third, first, second];
  const [year = 0, month = 1, day = 1] = fields.map(Number);
  const hours = half ? (Number(hour) % 12) + (half === 'PM' ? 12 : 0) : Number(hour);
  const parts = [year < 100 ? year + 2000 : year, month - 1, day, hours, Number(minute), Number(seconds)] as const;
  if (!zone) return new Date(...parts).getTime() / 1000;
  const offset =
    zone === 'Z' ? 0 : Number(`${zone[0]}1`) * (Number(zone.slice(1, 3)) * 3600 + Number(zone.slice(-2)) * 60);
  return Date.UTC(...parts) / 1000 - offset;
}
