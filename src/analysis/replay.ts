import type { Template } from '../shell/shortcut.ts';
import { type Corpus, wordAt, wordCount } from './corpus.ts';
import { Grouper, indexesWhere } from './groups.ts';
import { type Stream, streamOf } from './sequences.ts';
import { fitsSlot, isOperator, wordKey, wordsOf } from './words.ts';

/** Where a shortcut would have served: the stream position of each use, and the characters that its name replaces there. */
export interface Uses {
  steps: number;
  starts: number[];
  replaced: number[];
}

/** A word of a step: a vocabulary number, or a slot with the text on either side of it. */
type Piece = number | { slot: number; before: string; after: string };

/** Plays shortcuts over a history. An immediate repeat is one press of the up arrow, so it is no use. */
export class Replay {
  readonly corpus: Corpus;
  readonly stream: Stream;
  private readonly linesByProgram = new Map<number, Int32Array>();
  /** The positions of each line, as a linked list. */
  private readonly firstPosition: Int32Array;
  private readonly nextPosition: Int32Array;
  /** For each word: 0 until asked, 1 where it can fill a slot, 2 where it cannot. */
  private readonly slotFit: Uint8Array;

  constructor(corpus: Corpus) {
    this.corpus = corpus;
    this.stream = streamOf(corpus, () => false);
    this.slotFit = new Uint8Array(corpus.vocabulary.values.length);
    this.firstPosition = new Int32Array(corpus.lines.length).fill(-1);
    this.nextPosition = new Int32Array(this.stream.lines.length);
    for (let at = this.stream.lines.length - 1; at >= 0; at--) {
      const line = this.stream.lines[at]!;
      this.nextPosition[at] = this.firstPosition[line]!;
      this.firstPosition[line] = at;
    }
    const used = indexesWhere(corpus.lines.length, (line) => corpus.counts[line]! > 0);
    for (const group of new Grouper(this.slotFit.length).split(used, (line) => wordAt(corpus, line, 0), 1))
      this.linesByProgram.set(wordAt(corpus, group[0]!, 0), group);
  }

  /** What the user really typed at a position, alias and all. */
  typed(position: number): string {
    const { commands, ids } = this.corpus.history;
    return commands[ids[this.stream.entries[position]!]!]!;
  }

  uses({ steps, takesRest }: Template): Uses {
    const uses: Uses = { steps: steps.length, starts: [], replaced: [] };
    const pieces = steps.map((step) => this.compile(step));
    const program = pieces[0]?.[0];
    const last = steps.length - 1;
    const { lines, joined } = this.stream;
    for (const line of (typeof program === 'number' && this.linesByProgram.get(program)) || []) {
      const first = this.match(line, pieces[0]!, takesRest && last === 0, []);
      for (let start = first < 0 ? -1 : this.firstPosition[line]!; start >= 0; start = this.nextPosition[start]!) {
        let replaced = this.typed(start).length - first;
        const slots: string[] = [];
        if (last > 0) this.match(line, pieces[0]!, false, slots);
        let step = 1;
        for (; step <= last && joined[start + step] === 1; step++) {
          const passed = this.match(lines[start + step]!, pieces[step]!, takesRest && step === last, slots);
          if (passed < 0) break;
          replaced += this.typed(start + step).length + 1 - passed;
        }
        if (step <= last) continue;
        uses.starts.push(start);
        uses.replaced.push(replaced);
      }
    }
    return uses;
  }

  private compile(step: string): Piece[] {
    const { shell, vocabulary } = this.corpus;
    return wordsOf(step, shell).map((word) => {
      const [, before, slot, after] = /^([^{]*)\{([1-9])\}(.*)$/.exec(word) ?? [];
      return slot
        ? { slot: Number(slot), before: before!, after: after! }
        : (vocabulary.find(wordKey(word, shell)) ?? -2);
    });
  }

  /** How many characters of the line would still be typed as arguments, or -1 where the step does not fit it. */
  private match(line: number, pieces: Piece[], takesRest: boolean, slots: string[]): number {
    const { corpus } = this;
    const count = wordCount(corpus, line);
    if (count < pieces.length || (count > pieces.length && !takesRest)) return -1;
    let passed = 0;
    for (let index = 0; index < count; index++) {
      const piece = pieces[index];
      const id = wordAt(corpus, line, index);
      if (typeof piece === 'number') {
        if (piece !== id) return -1;
        continue;
      }
      const word = corpus.vocabulary.values[id]!;
      if (piece === undefined) {
        passed += word.length + 1;
        continue;
      }
      this.slotFit[id] ||= fitsSlot(word, corpus.shell) && !isOperator(word) ? 1 : 2;
      const value = word.slice(piece.before.length, word.length - piece.after.length);
      if (this.slotFit[id] === 2 || value === '' || !word.startsWith(piece.before) || !word.endsWith(piece.after))
        return -1;
      if (slots[piece.slot] === undefined) passed += value.length + 1;
      else if (slots[piece.slot] !== value) return -1;
      slots[piece.slot] = value;
    }
    return passed;
  }
}

/** The keystrokes that `name` would have saved over these uses, taken alone. */
export function savedBy(name: string, { replaced }: Uses): number {
  return replaced.reduce((total, length) => total + Math.max(0, length - name.length), 0);
}

/** The most keystrokes that a set of shortcuts can save together, with each line credited once. */
export function savedTogether(replay: Replay, shortcuts: (Template & { name: string })[]): number {
  const size = replay.stream.lines.length;
  const options: [steps: number, saved: number][][] = new Array(size);
  for (const shortcut of shortcuts) {
    const { steps, starts, replaced } = replay.uses(shortcut);
    starts.forEach((start, use) => {
      options[start] ??= [];
      options[start].push([steps, replaced[use]! - shortcut.name.length]);
    });
  }
  const best = new Float64Array(size + 1);
  for (let at = size - 1; at >= 0; at--) {
    best[at] = best[at + 1]!;
    for (const [steps, saved] of options[at] ?? []) best[at] = Math.max(best[at]!, saved + best[at + steps]!);
  }
  return best[0]!;
}
