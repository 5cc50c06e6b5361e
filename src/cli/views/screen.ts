import stringWidth from 'fast-string-width';
import { sum } from '../../system/collections.ts';
import { style } from './style.ts';
import { heading, screenWidth, sections } from './terminal.ts';
import { number } from './text.ts';

/** Items under a heading, the most important first. */
export interface List {
  title: string;
  note?: string;
  items: string[];
  /** How many items it takes each time that the lists take turns at the rows. One, unless this says otherwise. */
  share?: number;
}

/** What the flags ask of a screen. */
export interface Layout {
  /** Everything in full. */
  details: boolean;
  /** The rows that it should fit: without end in a pipe or a file. */
  rows: number;
  /** `--top` was given, so the list that it limits is never cut further. */
  hasTop: boolean;
}

/** On a tiny terminal it is better to scroll than to say nothing. */
const MIN_ITEM_ROWS = 8;

/** A head, lists and a foot within `rows`. Each list keeps its first item, and the heading of one that was cut says so. */
export function fitScreen(head: string, lists: List[], foot: string, rows: number): string {
  const filled = lists.filter(({ items }) => items.length > 0);
  const frame = heightOf(head) + heightOf(foot) + 2 * filled.length;
  const counts = shareRows(filled, Math.max(MIN_ITEM_ROWS, rows - frame));
  return `${head}\n${sections(...filled.map((list, index) => listText(list, counts[index])), foot)}`;
}

export function listText({ title, note, items }: List, count: number = items.length): string {
  if (items.length === 0) return '';
  const notes = [count < items.length && `${number(count)} of ${number(items.length)}`, note].filter(Boolean);
  const aside = notes.length > 0 ? `  ${style.dim(notes.join(' · '))}` : '';
  return [heading(title) + aside, ...items.slice(0, count)].join('\n');
}

function shareRows(lists: List[], rows: number): number[] {
  const turns = lists
    .flatMap(({ items, share = 1 }, list) =>
      items.map((item, place) => ({ list, height: heightOf(item), turn: place / share })),
    )
    .sort((a, b) => a.turn - b.turn);
  const counts = lists.map(() => 0);
  let left = rows;
  for (const { list, height, turn } of turns) {
    left -= height;
    if (left >= 0 || turn === 0) counts[list]!++;
  }
  return counts;
}

/** The terminal folds a line that is too long for it. */
export function heightOf(text: string): number {
  return sum(text.split('\n'), (line) => Math.max(1, Math.ceil(stringWidth(line) / screenWidth())));
}

/** The first of the texts that fits in `rows`, or else the last. */
export function firstThatFits(rows: number, texts: string[]): string {
  return texts.find((text) => heightOf(text) <= rows) ?? texts.at(-1)!;
}
