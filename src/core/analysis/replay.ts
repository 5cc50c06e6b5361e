import type { Template } from '../../shells/syntax/shortcut.ts';
import { commandAt } from '../history/history.ts';
import type { EntryIndex, Indexes } from '../history/indexes.ts';
import { type Corpus, type LineId, type WordId, wordAt } from './corpus.ts';
import { Grouper, indexesWhere } from './grouper.ts';
import { type Position, type Stream, streamOf } from './sequences.ts';
import { fitsSlot, isOperator, wordKey, wordsOf } from './words.ts';

/** Where a shortcut would have served: the stream position of each use, and the characters that its name replaces there. */
export interface Uses {
  steps: number;
  starts: Position[];
  replaced: number[];
}

/** A word of a step: a vocabulary number, or a slot with the text on either side of it. */
type Piece = WordId | { slot: number; before: string; after: string };

const NO_LINES = new Int32Array(0);
/** Stands for a word that is not in the vocabulary. It is not -1, which `wordAt` gives past the end of a line. */
const NEVER_TYPED: WordId = -2;
const FITS = 1;
const DOES_NOT_FIT = 2;

/** Finds where shortcuts would have applied in a history. Immediate repeats do not count, since Up recalls them. */
export class Replay {
  readonly corpus: Corpus;
  readonly stream: Stream;
  /** How many characters were typed at each position. */
  readonly typedLengths: Int32Array;
  /** Lines by their first word, and then by their second. */
  private readonly byProgram = new Map<WordId, { all: Indexes<LineId>; bySecond?: Map<WordId, Indexes<LineId>> }>();
  private readonly grouper: Grouper;
  /** The stream positions, line by line, and where each line's begin. */
  private readonly positions: Indexes<Position>;
  private readonly firstOfLine: Int32Array;
  /** For each word: whether it can fill a slot, or 0 until asked. */
  private readonly slotFit: Uint8Array;
  private readonly known = new Map<string, Uses>();

  constructor(corpus: Corpus) {
    this.corpus = corpus;
    this.stream = streamOf(corpus, () => false);
    this.slotFit = new Uint8Array(corpus.vocabulary.values.length);
    const { lines } = this.stream;
    this.firstOfLine = new Int32Array(corpus.lines.length + 1);
    for (let line = 0; line < corpus.lines.length; line++)
      this.firstOfLine[line + 1] = this.firstOfLine[line]! + corpus.counts[line]!;
    this.positions = new Int32Array(lines.length);
    const next = this.firstOfLine.slice();
    for (let at = 0; at < lines.length; at++) this.positions[next[lines[at]!]!++] = at;
    const used = indexesWhere(corpus.lines.length, (line) => corpus.counts[line]! > 0);
    this.grouper = new Grouper(this.slotFit.length);
    for (const [program, all] of this.byWord(used, 0)) this.byProgram.set(program, { all });
    const { commands, ids } = corpus.history;
    const lengths = new Int32Array(commands.map(({ length }) => length));
    this.typedLengths = this.stream.entries.map((entry) => lengths[ids[entry]!]!);
  }

  private byWord(lines: Indexes<LineId>, index: number): Map<WordId, Indexes<LineId>> {
    const wordOf = (line: LineId): WordId => wordAt(this.corpus, line, index);
    return new Map(this.grouper.split(lines, wordOf, 1).map((group) => [wordOf(group[0]!), group]));
  }

  private linesStartingLike([program, second]: Piece[] = []): Indexes<LineId> {
    const lines = typeof program === 'number' ? this.byProgram.get(program) : undefined;
    if (!lines || typeof second !== 'number') return lines?.all ?? NO_LINES;
    lines.bySecond ??= this.byWord(lines.all, 1);
    return lines.bySecond.get(second) ?? NO_LINES;
  }

  /** What the user really typed at a position, alias and all. */
  typed(position: Position): string {
    return commandAt(this.corpus.history, this.stream.entries[position]!);
  }

  /** Cached, since choosing, reporting and the backtest ask about the same templates. Do not modify the result. */
  uses(template: Template): Uses {
    const key = JSON.stringify([template.takesRest, template.steps]);
    if (!this.known.has(key)) this.known.set(key, this.play(template));
    return this.known.get(key)!;
  }

  private play({ steps, takesRest }: Template): Uses {
    const starts: Position[] = [];
    const replaced: number[] = [];
    const pieces = steps.map((step) => this.compile(step));
    const last = steps.length - 1;
    const { typedLengths, positions, firstOfLine, stream } = this;
    const lines = this.linesStartingLike(pieces[0]);
    const firstSlots: string[] = [];
    for (let index = 0; index < lines.length; index++) {
      if (firstSlots.length > 0) firstSlots.length = 0;
      const first = this.match(lines[index]!, pieces[0]!, takesRest && last === 0, firstSlots);
      if (first < 0) continue;
      for (let at = firstOfLine[lines[index]!]!; at < firstOfLine[lines[index]! + 1]!; at++) {
        const start = positions[at]!;
        let length = typedLengths[start]! - first;
        const slots = last > 0 ? firstSlots.slice() : firstSlots;
        let step = 1;
        for (; step <= last && stream.joined[start + step] === 1; step++) {
          const passed = this.match(stream.lines[start + step]!, pieces[step]!, takesRest && step === last, slots);
          if (passed < 0) break;
          length += typedLengths[start + step]! + 1 - passed;
        }
        if (step <= last) continue;
        starts.push(start);
        replaced.push(length);
      }
    }
    return { steps: steps.length, starts, replaced };
  }

  private compile(step: string): Piece[] {
    const { shell, vocabulary } = this.corpus;
    return wordsOf(step, shell).map((word) => {
      const found = word.includes('{') && /^([^{]*)\{([1-9])\}(.*)$/.exec(word);
      return found
        ? { slot: Number(found[2]), before: found[1]!, after: found[3]! }
        : (vocabulary.find(wordKey(word, shell)) ?? NEVER_TYPED);
    });
  }

  /** How many characters of the line would still be typed as arguments, or -1 where the step does not fit it. */
  private match(line: LineId, pieces: Piece[], takesRest: boolean, slots: string[]): number {
    const { corpus } = this;
    const from = corpus.starts[line]!;
    const count = corpus.starts[line + 1]! - from;
    if (count < pieces.length || (count > pieces.length && !takesRest)) return -1;
    let passed = 0;
    for (let index = 0; index < count; index++) {
      const piece = pieces[index];
      const id = corpus.words[from + index]!;
      if (typeof piece === 'number') {
        if (piece !== id) return -1;
        continue;
      }
      const word = corpus.vocabulary.values[id]!;
      if (piece === undefined) {
        passed += word.length + 1;
        continue;
      }
      this.slotFit[id] ||= fitsSlot(word, corpus.shell) && !isOperator(word) ? FITS : DOES_NOT_FIT;
      const value = word.slice(piece.before.length, word.length - piece.after.length);
      if (
        this.slotFit[id] === DOES_NOT_FIT ||
        value === '' ||
        !word.startsWith(piece.before) ||
        !word.endsWith(piece.after)
      )
        return -1;
      if (slots[piece.slot] === undefined) passed += value.length + 1;
      else if (slots[piece.slot] !== value) return -1;
      slots[piece.slot] = value;
    }
    return passed;
  }
}

/** The uses that begin at a position that passes. */
export function usesWhere({ steps, starts, replaced }: Uses, passes: (start: Position) => boolean): Uses {
  const kept: Uses = { steps, starts: [], replaced: [] };
  for (let use = 0; use < starts.length; use++) {
    if (!passes(starts[use]!)) continue;
    kept.starts.push(starts[use]!);
    kept.replaced.push(replaced[use]!);
  }
  return kept;
}

/** The keystrokes that `name` would have saved over these uses, taken alone. */
export function savedBy(name: string, { replaced }: Uses): number {
  return replaced.reduce((total, length) => total + Math.max(0, length - name.length), 0);
}

/** The most keystrokes that a set of shortcuts can save together from entry `from` on, with each line credited once. */
export function savedTogether(
  replay: Replay,
  shortcuts: (Template & { name: string })[],
  from: EntryIndex = 0,
): number {
  const { entries } = replay.stream;
  const options: { steps: number; saved: number }[][] = new Array(entries.length);
  for (const shortcut of shortcuts) {
    const { steps, starts, replaced } = replay.uses(shortcut);
    starts.forEach((start, use) => {
      if (entries[start]! < from) return;
      options[start] ??= [];
      options[start].push({ steps, saved: replaced[use]! - shortcut.name.length });
    });
  }
  const best = new Float64Array(entries.length + 1);
  for (let at = entries.length - 1; at >= 0; at--) {
    best[at] = best[at + 1]!;
    if (!options[at]) continue;
    for (const { steps, saved } of options[at]!) best[at] = Math.max(best[at]!, saved + best[at + steps]!);
  }
  return best[0]!;
}
