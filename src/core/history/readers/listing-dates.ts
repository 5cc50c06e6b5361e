// The date and the clock may each have brackets of their own.
const CLOCK = String.raw`[ T_,@|/()[\]-]{1,3}(\d{1,2}):(\d\d)(?::(\d\d))?(?: ?([AP]M))?(?: ?(Z\b|[+-]\d\d:?\d\d))?`;
const DATED = new RegExp(String.raw`^(\d{1,4})([-/.])(\d{1,2})[-/.](\d{1,4})(?:${CLOCK})?`);
const EPOCH = /^(1\d{9})(?!\d)/;
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const MONTH = `(?:${MONTHS.join('|')})[a-z]{0,6}`;
// What %c, %b and their like give: `Wed 04 Mar 2026 10:11:12 AM CET`, `Wed Mar  4 10:11:12 2026`.
const WORDED = new RegExp(
  String.raw`^(?:[A-Z][a-z]{2,8},? )?(?<date> ?\d\d?[ /-]${MONTH}|${MONTH} {1,2}\d\d?)(?:,?[ /-](?<year>\d{4}))?,? {1,2}` +
    String.raw`(?<clock>\d\d?:\d\d(?::\d\d)?(?: [AP]M)?)(?: (?<zone>UTC|[A-Z]{2,4}T|[+-]\d{4}|[+-]\d\d))?(?: (?<lateYear>\d{4}))?`,
);
const CLOCK_ALONE = /^\d\d:\d\d(?::\d\d)?/;

const OPENING = /^(?:[^\p{L}\p{N}\s./]{1,4} ?)?/u;
const CLOSING = /^ ?[)\]}>|"'`*#=:»›】-]{1,4}/;
const SEPARATOR = /^(?:[:;,|>\]]{1,2}| +(?:-{1,3}|\|{1,2}|::|[-=]>|[»→│•—–]))?(?:[ \t]+|$)/;
const COLOUR = /\x1b\[[\d;]*m/g;
const NUMBERED_DATE = /^[ \t]{0,12}\d{1,9}\*?[ \t]{1,6}[^\w\n]{0,5}(\d\d?)[-/](\d\d?)[-/]\d/gm;

type DayOrder = 'day-first' | 'month-first' | undefined;

export interface Stamp {
  /** As it stands before the command, with the spaces after it. */
  text: string;
  /** Seconds, or 0 where the stamp names no year, no day, or two possible days. */
  time: number;
  ambiguous?: boolean;
}

/** HISTTIMEFORMAT may colour the date. */
export function withoutColours(text: string): string {
  return text.includes('\x1b') ? text.replace(COLOUR, '') : text;
}

/** The date at the start of a listing's line, after its number, with whatever wraps it. */
export function leadingStamp(line: string, order: DayOrder): Stamp {
  const none = { text: '', time: 0 };
  const opening = OPENING.exec(line)![0];
  const stamp = bareStamp(line.slice(opening.length), order);
  if (!stamp.text) return none;
  let end = opening.length + stamp.text.length;
  const closing = opening && CLOSING.exec(line.slice(end))?.[0];
  // An opening bracket or mark without a closing one belongs to the command, as in `# 2026-03-04 notes`.
  if (closing === undefined) return none;
  end += closing.length;
  const separator = SEPARATOR.exec(line.slice(end))?.[0];
  if (separator === undefined && !closing && !/:\d\d:\d\d$/.test(stamp.text)) return none;
  return { ...stamp, text: line.slice(0, end) + (separator ?? '') };
}

function bareStamp(line: string, order: DayOrder): Stamp {
  const date = DATED.exec(line);
  if (date) {
    const time = localTime(date, order);
    return { text: date[0], time, ambiguous: time === 0 };
  }
  const worded = WORDED.exec(line);
  if (worded) return { text: worded[0], time: wordedTime(worded.groups!) };
  const [text = '', epoch = 0] = EPOCH.exec(line) ?? CLOCK_ALONE.exec(line) ?? [];
  return { text, time: Number(epoch) };
}

/** A zone's letters, such as CST, name several zones, so they are taken for the user's own. */
function wordedTime({
  date = '',
  lateYear,
  year = lateYear,
  clock,
  zone = '',
}: Record<string, string | undefined>): number {
  if (!year) return 0;
  return Date.parse(`${date.replace(/[/-]/, ' ')} ${year} ${clock} ${zoneOffset(zone)}`) / 1000 || 0;
}

function zoneOffset(zone: string): string {
  if (zone === 'UTC' || zone === 'GMT') return '+0000';
  return /^[+-]/.test(zone) ? zone.padEnd(5, '0') : '';
}

/** A date such as 03/04/26 says nothing alone; one with a field above 12 settles it for the file. */
export function dayOrder(text: string): DayOrder {
  for (const [, first, second] of text.matchAll(NUMBERED_DATE)) {
    if (Number(first) > MONTHS.length) return 'day-first';
    if (Number(second) > MONTHS.length) return 'month-first';
  }
  return undefined;
}

function localTime(
  [, first = '', separator, second, third, hour = '0', minute = '0', seconds = '0', half, zone]: RegExpExecArray,
  order: DayOrder,
): number {
  const dayFirst = separator === '.' || order === 'day-first';
  const yearFirst = first.length === 'YYYY'.length;
  if (!yearFirst && !dayFirst && !order) return 0;
  const monthAndDay = dayFirst ? [second, first] : [first, second];
  const fields = yearFirst ? [first, second, third] : [third, ...monthAndDay];
  const [year = 0, month = 1, day = 1] = fields.map(Number);
  const hours = half ? (Number(hour) % 12) + (half === 'PM' ? 12 : 0) : Number(hour);
  const parts = [year < 100 ? year + 2000 : year, month - 1, day, hours, Number(minute), Number(seconds)] as const;
  if (!zone) return new Date(...parts).getTime() / 1000;
  const offset =
    zone === 'Z' ? 0 : Number(`${zone[0]}1`) * (Number(zone.slice(1, 3)) * 3600 + Number(zone.slice(-2)) * 60);
  return Date.UTC(...parts) / 1000 - offset;
}
