import { type Corpus, lineWords, wordAt } from './corpus.ts';
import { Grouper } from './groups.ts';
import { isOperator } from './words.ts';

/** The lines that share their first `length` words. */
export interface Prefix {
  length: number;
  lines: Int32Array;
  count: number;
  /** The most entries that agree on what comes next, be it another word or the end of the line. */
  agreeing: number;
}

const MAX_LENGTH = 24;

/** Every prefix typed at least `minimum` times. One that ends in an operator is passed through and not listed. */
export function frequentPrefixes(corpus: Corpus, lines: Int32Array, minimum: number): Prefix[] {
  const { counts, vocabulary } = corpus;
  const grouper = new Grouper(vocabulary.values.length);
  const totals = new Int32Array(vocabulary.values.length + 1);
  const prefixes: Prefix[] = [];

  function visit(group: Int32Array, length: number): void {
    let count = 0;
    let agreeing = 0;
    for (const line of group) {
      const next = wordAt(corpus, line, length) + 1;
      count += counts[line]!;
      totals[next]! += counts[line]!;
      agreeing = Math.max(agreeing, totals[next]!);
    }
    const frequentNext = (line: number): number => {
      const next = wordAt(corpus, line, length);
      return totals[next + 1]! >= minimum ? next : -1;
    };
    const children = agreeing >= minimum && length < MAX_LENGTH ? grouper.split(group, frequentNext, 1) : [];
    for (const line of group) totals[wordAt(corpus, line, length) + 1] = 0;
    if (length > 0 && !isOperator(vocabulary.values[wordAt(corpus, group[0]!, length - 1)]!))
      prefixes.push({ length, lines: group, count, agreeing });
    for (const child of children) visit(child, length + 1);
  }

  visit(lines, 0);
  return prefixes;
}

/** The prefix as its most used line spells it. */
export function prefixText(corpus: Corpus, { lines, length }: Prefix): string {
  const usual = lines.reduce((best, line) => (corpus.counts[line]! > corpus.counts[best]! ? line : best));
  return lineWords(corpus, usual).slice(0, length).join(' ');
}
