// Replays a history with inline suggestions. The suggestion is the latest earlier line that starts with what is typed.

import { MASK } from '../../../core/secrets/secret.ts';
import { formatNumber } from '../../../system/text.ts';
import type { UserEnvironment } from '../environment.ts';
import type { Habits, HistoryEntry } from '../habits.ts';

/** The newest entries that are replayed, and how far back a line may lie to be suggested. */
const REPLAYED = 5000;
const REACH = 1000;
/** A line this near was most likely recalled with Up, which a suggestion does not improve on. */
const WITHIN_UP = 3;
/** A longer line was most likely pasted. */
const LONGEST_TYPED = 300;
/** Nobody reaches for an arrow key to save fewer keys in a line. */
const MIN_SAVING = 4;
/** Examples come from this many of the latest lines. Checking one is slow, so only the best few are tried. */
const EXAMPLES = { latest: 200, tried: 12, longest: 72 };

export interface ReplayedLine {
  entry: HistoryEntry;
  /** The keys saved by accepting only whole suggestions, and by accepting single words too. */
  wholeLines: number;
  withWords: number;
}

export interface Saving {
  entry: HistoryEntry;
  keys: number;
}

export interface SuggestionReplay {
  lines: ReplayedLine[];
  /** The keys that all replayed lines took, with Enter. */
  typed: number;
}

export function replaySuggestions(habits: Habits): SuggestionReplay {
  const { ids, commands } = habits.corpus.history;
  const first = Math.max(habits.first, habits.end - REPLAYED);
  const byInitial = new Map<string, { entry: number; line: string }[]>();
  const lastTyped = new Float64Array(commands.length).fill(Number.NEGATIVE_INFINITY);
  const replay: SuggestionReplay = { lines: [], typed: 0 };
  for (let entry = Math.max(0, first - REACH); entry < habits.end; entry++) {
    const line = commands[ids[entry]!]!;
    const earlier = byInitial.get(line[0]!) ?? [];
    if (entry >= first) {
      const isRecalled = entry - lastTyped[ids[entry]!]! <= WITHIN_UP;
      const isSkipped = isRecalled || line.length > LONGEST_TYPED || line.includes(MASK) || line.includes('\n');
      const shown = isSkipped ? [] : suggestionsFor(line, earlier, entry - REACH);
      replay.typed += line.length + 1;
      replay.lines.push({
        entry: habits.at(entry),
        wholeLines: keysSaved(shown, false),
        withWords: keysSaved(shown, true),
      });
    }
    lastTyped[ids[entry]!] = entry;
    earlier.push({ entry, line });
    byInitial.set(line[0]!, earlier);
  }
  return replay;
}

/** A suggestion, and how many of its characters agree with the line that is being typed. */
interface Shown {
  text: string;
  correct: number;
}

/** The suggestions that appear as a line is typed, in order. Each gives way to the next at its first wrong character. */
function suggestionsFor(line: string, earlier: { entry: number; line: string }[], oldest: number): Shown[] {
  const shown: Shown[] = [];
  let matched = 0;
  for (let at = earlier.length - 1; at >= 0 && earlier[at]!.entry >= oldest && matched < line.length; at--) {
    const text = earlier[at]!.line;
    if (text.charCodeAt(matched) !== line.charCodeAt(matched)) continue;
    const correct = sharedStart(line, text);
    if (correct <= matched) continue;
    shown.push({ text, correct });
    matched = correct;
  }
  return shown;
}

function sharedStart(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a.charCodeAt(length) === b.charCodeAt(length)) length++;
  return length;
}

/** Accepting takes one key, and happens only where all that it adds is right. */
function keysSaved(shown: Shown[], usesWordKey: boolean): number {
  let saved = 0;
  let typed = 1;
  for (const { text, correct } of shown) {
    while (typed < correct) {
      const wordEnd = usesWordKey ? text.indexOf(' ', typed) + 1 : 0;
      const end = correct === text.length ? correct : wordEnd;
      if (end === 0 || end > correct) break;
      saved += end - typed - 1;
      typed = end;
    }
    typed = correct + 1;
  }
  return saved;
}

/** The lines in which `keysOf` is worth a key press. */
export function savingsIn({ lines }: SuggestionReplay, keysOf: (line: ReplayedLine) => number): Saving[] {
  return lines.map((line) => ({ entry: line.entry, keys: keysOf(line) })).filter(({ keys }) => keys >= MIN_SAVING);
}

/** A recent line that gains much, fits a row, and is safe to make easier. */
export function bestExample(savings: Saving[], env: UserEnvironment): Saving | undefined {
  const isLong = ({ entry }: Saving): number => Number(entry.typed.length > EXAMPLES.longest);
  const ranked = savings.slice(-EXAMPLES.latest).sort((a, b) => isLong(a) - isLong(b) || b.keys - a.keys);
  return ranked
    .filter(({ entry }, index) => ranked.findIndex((other) => other.entry.id === entry.id) === index)
    .slice(0, EXAMPLES.tried)
    .find(({ entry }) => env.isSafeToShorten(entry.typed));
}

export function upperBound(saved: number, { lines, typed }: SuggestionReplay): string {
  return `up to ${Math.round((100 * saved) / typed)}% of the keys in your last ${formatNumber(lines.length)} commands (an upper bound)`;
}
