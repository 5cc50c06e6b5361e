// Finds the lines of a shell's history file that the record holds too. The file lacks repeats, and what open windows
// have not saved. The record lacks older lines, ignored ones and windows without hooks.

import { groupBy } from '../../system/collections.ts';
import { commandAt, commandCounts, type History } from './history.ts';
import type { EntryIndex } from './indexes.ts';

/** In seconds. Two clocks are read for one command, and the guard may ask a question between them. */
const SAME_MOMENT = 1;
const LONGEST_QUESTION = 120;

/** What a line without a time adds to the evidence that recording had begun by then. */
const SCORE = { inOrder: 2, onlyCopy: 1, unrecorded: -1 };
/** A window without hooks adds any number of unrecorded lines in a row, so only this many count against it. */
const MAX_GAP = 4;

/** For each entry of the file that the record holds too, its row there. */
export type Copies = Map<EntryIndex, EntryIndex>;

/** `writtenAt` is when the file was last written, in seconds. */
export function findCopies(file: History, record: History, writtenAt: number): Copies {
  const rows = Array.from(record.ids.keys()).filter((row) => record.times[row]! <= writtenAt + SAME_MOMENT);
  const copies: Copies = new Map();
  if (rows.length === 0) return copies;
  const began = record.times[0]!;
  matchByTime(file, record, rows, copies, began - SAME_MOMENT, SAME_MOMENT);
  matchByTime(file, record, rows, copies, began, LONGEST_QUESTION);
  const first = file.times.findLastIndex((time) => time > 0 && time < began) + 1;
  matchByOrder(file, record, unmatched(rows, copies), copies, first);
  return copies;
}

/** zsh can save a line with its blanks reduced. */
function textAt(history: History, entry: EntryIndex): string {
  const command = commandAt(history, entry);
  return command.includes('  ') ? command.replace(/ +/g, ' ') : command;
}

function unmatched(rows: EntryIndex[], copies: Copies): EntryIndex[] {
  const taken = new Set(copies.values());
  return rows.filter((row) => !taken.has(row));
}

function matchByTime(
  file: History,
  record: History,
  rows: EntryIndex[],
  copies: Copies,
  from: number,
  tolerance: number,
): void {
  const entries: EntryIndex[] = [];
  file.times.forEach((time, entry) => {
    if (time > 0 && time >= from && !copies.has(entry)) entries.push(entry);
  });
  if (entries.length === 0) return;
  const rowsOf = groupBy(unmatched(rows, copies), (row) => textAt(record, row));
  for (const entry of entries.sort((a, b) => file.times[b]! - file.times[a]!)) {
    const candidates = rowsOf.get(textAt(file, entry)) ?? [];
    const lead = (): number => record.times[candidates.at(-1)!]! - file.times[entry]!;
    while (candidates.length > 0 && lead() > tolerance) candidates.pop();
    if (candidates.length > 0 && lead() >= -SAME_MOMENT) copies.set(entry, candidates.pop()!);
  }
}

/**
 * Walks back from the end of the file, and gives each line a row with the same text. It keeps the matches up to the
 * point of the best evidence, since further back a match is only an older run of the same command.
 */
function matchByOrder(file: History, record: History, rows: EntryIndex[], copies: Copies, first: EntryIndex): void {
  if (!file.times.includes(0, first)) return;
  const rowsOf = groupBy(rows, (row) => textAt(record, row));
  const { pairs, runs } = orderOf(record, rows);
  const counts = commandCounts(file);
  const matches: [EntryIndex, EntryIndex][] = [];
  let best = { score: 0, count: 0 };
  let score = 0;
  let gap = 0;
  let next = '';
  let inOrder = false;
  for (let entry = file.ids.length - 1; entry >= first && matches.length < rows.length; entry--) {
    if (file.times[entry]! > 0) continue;
    const text = textAt(file, entry);
    const row = rowsOf.get(text)?.pop();
    if (row === undefined) {
      if (gap++ < MAX_GAP) score += SCORE.unrecorded;
      continue;
    }
    matches.push([entry, row]);
    // A row that the shell may have skipped as a repeat could pair with any older line, so it needs a sure neighbour.
    inOrder = take(runs, text)
      ? take(pairs, pair(text, next)) || take(pairs, pair(text, ''))
      : inOrder && gap === 0 && take(pairs, pair(text, next));
    if (inOrder) score += SCORE.inOrder;
    else if (counts[file.ids[entry]!] === 1) score += SCORE.onlyCopy;
    if (score > best.score) best = { score, count: matches.length };
    gap = 0;
    next = text;
  }
  for (const [entry, row] of matches.slice(0, best.count)) copies.set(entry, row);
}

type Tally = Map<string, number>;

/**
 * `pairs` counts how often a command is followed by another, or by '' at the end of a window. A shell saves a window's
 * lines together when it closes, or each line at once, so the next line in any window counts too. `runs` counts each
 * command without its immediate repeats.
 */
function orderOf(record: History, rows: EntryIndex[]): { pairs: Tally; runs: Tally } {
  const [pairs, runs]: [Tally, Tally] = [new Map(), new Map()];
  const add = (tally: Tally, key: string): void => void tally.set(key, (tally.get(key) ?? 0) + 1);
  const nextInWindow = new Map<number, string>();
  let nextAnywhere = '';
  for (const row of rows.toReversed()) {
    const text = textAt(record, row);
    const next = nextInWindow.get(record.sessions[row]!) ?? '';
    add(pairs, pair(text, next));
    if (nextAnywhere !== next) add(pairs, pair(text, nextAnywhere));
    if (next !== text) add(runs, text);
    nextInWindow.set(record.sessions[row]!, text);
    nextAnywhere = text;
  }
  return { pairs, runs };
}

function pair(text: string, next: string): string {
  return `${text}\0${next}`;
}

/** Uses up one of a count, and returns false if none is left. */
function take(tally: Tally, key: string): boolean {
  const count = tally.get(key) ?? 0;
  if (count > 0) tally.set(key, count - 1);
  return count > 0;
}
