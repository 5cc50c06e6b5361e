import { TAKES_SUBCOMMAND } from '../../shells/syntax/subcommands.ts';
import { type History, hasFailed } from '../history/history.ts';
import type { EntryIndex, Index, Indexes } from '../history/indexes.ts';
import { Interner } from '../history/interner.ts';
import { type Corpus, follows, type LineId, lineWords } from './corpus.ts';
import { Grouper, indexesWhere } from './grouper.ts';
import { isFailureAndCure } from './retries.ts';
import { withSlots } from './slots.ts';
import { isOperator } from './words.ts';

/** A place in a `Stream`. */
export type Position = Index<'position'>;

/** Entries in the order that sequences are looked for: session by session. */
export interface Stream {
  entries: Indexes<EntryIndex>;
  lines: Indexes<LineId>;
  /** 1 where the position carries straight on from the one before, and that one did not fail. */
  joined: Uint8Array;
}

export interface Sequence {
  /** The words of each step, with `{1}`..`{9}` where they vary. */
  steps: string[][];
  /** The stream positions where it begins. */
  starts: Indexes<Position>;
}

const MAX_STEPS = 5;
const MAX_STEP_WORDS = 16;
const GROUPS_KEPT = 150;
/** A step must follow this many times more often than it would by chance, unless the two seldom occur apart. */
const MIN_LIFT = 4;

/** The entries that count, less the lines that `skip` passes over. */
export function streamOf(corpus: Corpus, skip: (line: LineId) => boolean): Stream {
  const { history, lineOfEntry } = corpus;
  const { sessions } = history;
  const entries = indexesWhere(lineOfEntry.length, (entry) => lineOfEntry[entry]! >= 0 && !skip(lineOfEntry[entry]!));
  if (!isConstant(sessions)) entries.sort((a, b) => sessions[a]! - sessions[b]! || a - b);
  const lines = new Int32Array(entries.length);
  const joined = new Uint8Array(entries.length);
  for (let at = 0; at < entries.length; at++) {
    lines[at] = lineOfEntry[entries[at]!]!;
    if (at > 0 && follows(history, entries[at - 1]!, entries[at]!) && !endedInFailure(history, entries[at - 1]!))
      joined[at] = 1;
  }
  return { entries, lines, joined };
}

/** Whether an entry failed, and so did its immediate repeats. */
function endedInFailure(history: History, entry: EntryIndex): boolean {
  let run = entry;
  while (hasFailed(history, run) && history.ids[run + 1] === history.ids[entry] && follows(history, run, run + 1))
    run++;
  return hasFailed(history, run);
}

/** Whether all the numbers are equal. Comparing the buffer with a shifted view of itself is faster than a loop. */
function isConstant(numbers: Int32Array): boolean {
  const bytes = Buffer.from(numbers.buffer, numbers.byteOffset, numbers.byteLength);
  return bytes.subarray(numbers.BYTES_PER_ELEMENT).equals(bytes.subarray(0, -numbers.BYTES_PER_ELEMENT));
}

/** Narrows the search to what could become a shortcut. */
export interface SequenceLimits {
  /** Only these lines take part. */
  usable(line: LineId): boolean;
  /** A run goes on only after one of these lines. */
  mayLead(line: LineId): boolean;
  /** Each step must follow at least this share of the runs of the steps before it. */
  minReliability: number;
}

const NO_LIMITS: SequenceLimits = { usable: () => true, mayLead: () => true, minReliability: 0 };

/** Runs of two to five commands that recur, word for word or with slots. */
export function frequentSequences(
  corpus: Corpus,
  stream: Stream,
  minimum: number,
  limits: SequenceLimits = NO_LIMITS,
): Sequence[] {
  const exactKeys = new Int32Array(corpus.lines.length).map((_, line) =>
    corpus.counts[line]! >= minimum && limits.usable(line) ? line : -1,
  );
  const exact = frequentRuns(stream, exactKeys, minimum, limits).map(({ length, starts }) => ({
    steps: stepsAt(corpus, stream, starts[0]!, length),
    starts,
  }));
  const slotted = frequentRuns(stream, outlines(corpus, minimum, limits.usable), minimum, limits).flatMap(
    ({ length, starts }) => withSlots(corpus, stream.lines, starts, length, minimum) ?? [],
  );
  return [...exact, ...slotted].filter((sequence) => !isFailureAndCure(corpus, stream, sequence));
}

function stepsAt(corpus: Corpus, { lines }: Stream, start: Position, length: number): string[][] {
  const steps: string[][] = [];
  for (let at = start; at < start + length; at++) steps.push(lineWords(corpus, lines[at]!));
  return steps;
}

/** The runs of equal keys that cover the most entries. No run holds a key twice, which rules out loops. */
function frequentRuns(
  { lines, joined }: Stream,
  keyOfLine: Int32Array,
  minimum: number,
  { mayLead, minReliability }: SequenceLimits,
): { length: number; starts: Indexes<Position> }[] {
  const keys = new Int32Array(lines.length);
  const nextKeys = new Int32Array(lines.length + 1).fill(-1);
  for (let at = 0; at < lines.length; at++) {
    keys[at] = keyOfLine[lines[at]!]!;
    if (joined[at] === 1) nextKeys[at] = keys[at]!;
  }
  const grouper = new Grouper(keyOfLine.length);
  const runs: { length: number; starts: Indexes<Position> }[] = [];
  let level = grouper.split(
    indexesWhere(keys.length, (at) => keys[at]! >= 0),
    (start) => keys[start]!,
    minimum,
  );
  const runsOfKey = new Map(level.map((starts) => [keys[starts[0]!]!, starts.length]));
  const isChance = (together: number, before: number, key: number): boolean => {
    const after = runsOfKey.get(key)!;
    return 2 * together < Math.max(before, after) && together < (MIN_LIFT * before * after) / lines.length;
  };
  for (let offset = 1; offset < MAX_STEPS; offset++) {
    const repeats = (start: Position): boolean => keys.subarray(start, start + offset).includes(keys[start + offset]!);
    // A run is at most as frequent as its beginning, so a rare beginning cannot lead to one of the best.
    const last = runs[GROUPS_KEPT - 1];
    const least = Math.max(minimum, last ? (last.starts.length * last.length) / MAX_STEPS : 0);
    level = level
      .flatMap((starts) =>
        starts.length < least || !mayLead(lines[starts[0]! + offset - 1]!)
          ? []
          : grouper
              .split(starts, (start) => nextKeys[start + offset]!, Math.max(least, minReliability * starts.length))
              .filter((run) => !isChance(run.length, starts.length, keys[run[0]! + offset]!)),
      )
      .filter((starts) => !repeats(starts[0]!));
    for (const starts of level) runs.push({ length: offset + 1, starts });
    runs.sort((a, b) => b.starts.length * b.length - a.starts.length * a.length);
  }
  return runs.slice(0, GROUPS_KEPT);
}

/** Numbers each line by its program, subcommand and flags, with its operands blanked out. A program in this folder is an operand. */
function outlines(corpus: Corpus, minimum: number, usable: (line: LineId) => boolean): Int32Array {
  const { values } = corpus.vocabulary;
  const known = new Interner();
  const operators = values.map(isOperator);
  const { words, starts, counts } = corpus;
  // A line whose program is rare has a rare outline too.
  const programCounts = new Int32Array(values.length);
  for (let line = 0; line < counts.length; line++) programCounts[words[starts[line]!]!]! += counts[line]!;
  return counts.map((count, line) => {
    const first = starts[line]!;
    const end = starts[line + 1]!;
    if (count === 0 || end - first > MAX_STEP_WORDS) return -1;
    let outline = values[words[first]!]!;
    if (outline.startsWith('./')) outline = './';
    else if (programCounts[words[first]!]! < minimum) return -1;
    if (!usable(line)) return -1;
    const subcommand = TAKES_SUBCOMMAND.has(outline) ? first + 1 : -1;
    for (let at = first + 1; at < end; at++) {
      const word = values[words[at]!]!;
      const isFixed = at === subcommand || word[0] === '-' || operators[words[at]!] || operators[words[at - 1]!];
      outline += isFixed ? ` ${word}` : ' _';
    }
    return known.add(outline);
  });
}

/** The best distinct sequences: none is a fragment of another or mostly overlaps one. */
export function distinctSequences(sequences: Sequence[], stream: Stream): Sequence[] {
  const weight = ({ steps, starts }: Sequence): number => starts.length * (steps.length - 1);
  const claimed = new Uint8Array(stream.lines.length);
  const kept: Sequence[] = [];
  for (const sequence of sequences.toSorted((a, b) => weight(b) - weight(a) || b.steps.length - a.steps.length)) {
    const { steps, starts } = sequence;
    let overlapping = 0;
    for (const start of starts) {
      for (let step = 0; step < steps.length; step++) {
        if (claimed[start + step] === 0) continue;
        overlapping++;
        break;
      }
    }
    if (overlapping > starts.length / 2 || kept.some((other) => contains(other, sequence) || contains(sequence, other)))
      continue;
    for (const start of starts) claimed.fill(1, start, start + steps.length);
    kept.push(sequence);
  }
  return kept;
}

/** How rare a long sequence can be, and still displace one that was typed `frequency` times. */
export function minFrequencyToBeat(frequency: number): number {
  return Math.floor(frequency / (MAX_STEPS - 1));
}

function contains(outer: Sequence, inner: Sequence): boolean {
  const isSlot = (word: string): boolean => /\{\d\}/.test(word);
  const same = (a: string[], b: string[] | undefined): boolean =>
    a.length === b?.length && a.every((word, index) => word === b[index] || isSlot(word) || isSlot(b[index]!));
  return outer.steps.some((_, offset) => inner.steps.every((words, step) => same(words, outer.steps[offset + step])));
}
