import escapeStringRegexp from 'escape-string-regexp';
import { candidateLines } from '../../shells/syntax/candidate-lines.ts';
import { countWhile } from '../../system/text.ts';
import { isOrdinary } from './ordinary-words.ts';
import { HOLE, MASK, type Secret, wholeWord } from './secret.ts';

const SHORTEST = 4;
const LONGEST = 256;
// A value this short turns up inside other words by chance, so it must stand alone.
const STANDS_ALONE_BELOW = 7;
/** Up to this many values, one regular expression rules out most texts faster than the hash table in `filter` does. */
const FEW = 100;
const FILTER_SIZE = 1 << 20;

function bucket(text: string, at: number): number {
  return (
    (((text.charCodeAt(at) * 97 + text.charCodeAt(at + 1)) * 97 + text.charCodeAt(at + 2)) * 97 +
      text.charCodeAt(at + 3)) &
    (FILTER_SIZE - 1)
  );
}

/** Secrets found once, to be masked wherever else they occur. */
export class KnownValues {
  private readonly values = new Set<string>();
  private sorted: string[] = [];
  private anyOfFew: RegExp | undefined;
  private filter: Uint8Array | undefined;

  add(value: string): void {
    if (value.length < SHORTEST || value.includes(HOLE) || value.includes(MASK) || MASK.includes(value)) return;
    if (isOrdinary(value)) return;
    this.filter ??= new Uint8Array(FILTER_SIZE);
    // A longer value is masked piece by piece.
    for (let at = 0; at < Math.min(value.length, 16 * LONGEST); at += LONGEST) {
      const piece =
        at === 0 ? value.slice(0, LONGEST) : value.slice(Math.min(at, value.length - LONGEST), at + LONGEST);
      this.values.add(piece);
      this.filter[bucket(piece, 0)] = 1;
    }
  }

  /** The indexes of the texts that may hold a value. */
  candidatesAmong(texts: string[]): Iterable<number> {
    if (!this.filter) return [];
    this.refresh();
    return this.anyOfFew ? candidateLines(texts, this.anyOfFew) : texts.keys();
  }

  private refresh(): void {
    if (this.sorted.length === this.values.size) return;
    this.sorted = [...this.values].sort();
    this.anyOfFew =
      this.sorted.length <= FEW
        ? new RegExp(this.sorted.map((value) => escapeStringRegexp(value.slice(0, 16))).join('|'))
        : undefined;
  }

  find(text: string): Secret[] {
    const { filter } = this;
    const found: Secret[] = [];
    if (!filter) return found;
    this.refresh();
    if (this.anyOfFew?.test(text) === false) return found;
    for (let start = 0; start + SHORTEST <= text.length; start++) {
      if (filter[bucket(text, start)] === 0) continue;
      const length = this.longestAt(text.slice(start, start + LONGEST));
      const end = start + length;
      if (
        length === 0 ||
        (length < STANDS_ALONE_BELOW && /[A-Za-z\d]/.test((text[start - 1] ?? '') + (text[end] ?? '')))
      )
        continue;
      found.push({ ...wholeWord(text, { start, end }), rule: 'known-secret', severity: 'medium' });
      if (length < LONGEST) start = end - 1;
    }
    return found;
  }

  /** The length of the longest value that `text` starts with, or 0. A binary search works, since a prefix sorts before the text. */
  private longestAt(text: string): number {
    for (let rest = text; rest.length >= SHORTEST; ) {
      const value = this.sorted[countWhile(this.sorted.length, (index) => this.sorted[index]! <= rest) - 1];
      if (value === undefined) break;
      if (rest.startsWith(value)) return value.length;
      let shared = 0;
      while (value[shared] === rest[shared]) shared++;
      rest = rest.slice(0, shared);
    }
    return 0;
  }
}
