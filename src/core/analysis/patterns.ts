import { distance } from 'fastest-levenshtein';
import { isoTime } from '../history/history.ts';
import type { Corpus } from './corpus.ts';
import { indexesWhere } from './grouper.ts';
import { isNoise } from './noise.ts';
import { frequentPrefixes, prefixText } from './prefixes.ts';
import { distinctSequences, frequentSequences, minFrequencyToBeat, streamOf } from './sequences.ts';

export interface Pattern {
  kind: 'command' | 'prefix' | 'sequence';
  pattern: string;
  /** The commands of a sequence, or the pattern alone. */
  steps: string[];
  frequency: number;
  lastUsed: string | null;
  /** Near spellings, most used first. They are never part of `frequency`. */
  variations: string[];
}

export interface PatternOptions {
  minFrequency: number;
  top: number;
}

interface PatternMatch {
  kind: Pattern['kind'];
  frequency: number;
  lastEntry: number;
  steps: () => string[];
}

/** A prefix is left out if this share of its uses have the same next word, since the longer pattern covers it. */
const NEARLY_ALWAYS = 0.8;
const MAX_VARIATIONS = 5;
const MAX_COMPARED_LENGTH = 300;

/** Repeated commands, prefixes and sequences, by frequency and then recency. */
export function findPatterns(corpus: Corpus, { minFrequency, top }: PatternOptions): Pattern[] {
  const { counts, lastEntry, lines, history } = corpus;
  const noise = new Uint8Array(lines.length).map((_, line) => Number(isNoise(corpus, line)));
  const used = indexesWhere(lines.length, (line) => counts[line]! > 0 && noise[line] === 0);

  const commands = [...used.filter((line) => counts[line]! >= minFrequency)].map(
    (line): PatternMatch => ({
      kind: 'command',
      frequency: counts[line]!,
      lastEntry: lastEntry[line]!,
      steps: () => [lines[line]!],
    }),
  );
  // Nothing rarer than the last of the best so far can make the list, so the search passes over it.
  const toBeat = (found: PatternMatch[]): number =>
    Int32Array.from(found, ({ frequency }) => frequency)
      .sort()
      .at(-top) ?? 0;
  const prefixes = frequentPrefixes(corpus, used, Math.max(minFrequency, NEARLY_ALWAYS * toBeat(commands)))
    .filter(({ length, count, agreeing }) => length > 1 && agreeing < NEARLY_ALWAYS * count)
    .map(
      (prefix): PatternMatch => ({
        kind: 'prefix',
        frequency: prefix.count,
        lastEntry: prefix.lines.reduce((last, line) => Math.max(last, lastEntry[line]!), 0),
        steps: () => [prefixText(corpus, prefix)],
      }),
    );
  const stream = streamOf(corpus, (line) => noise[line] === 1);
  const minimum = Math.max(2, minFrequency, minFrequencyToBeat(toBeat([...commands, ...prefixes])));
  const sequences = distinctSequences(frequentSequences(corpus, stream, minimum), stream).map(
    ({ steps, starts }): PatternMatch => ({
      kind: 'sequence',
      frequency: starts.length,
      lastEntry: starts.reduce((last, start) => Math.max(last, stream.entries[start + steps.length - 1]!), 0),
      steps: () => steps.map((words) => words.join(' ')),
    }),
  );
  const best = [...commands, ...prefixes, ...sequences]
    .sort((a, b) => b.frequency - a.frequency || b.lastEntry - a.lastEntry)
    .slice(0, top);
  const variationsOf = variationFinder(corpus, used);
  return best.map(({ kind, frequency, lastEntry: entry, steps }) => ({
    kind,
    pattern: steps().join(' && '),
    steps: steps(),
    frequency,
    lastUsed: isoTime(history.times[entry]!),
    variations: kind === 'command' ? variationsOf(steps()[0]!) : [],
  }));
}

function variationFinder({ lines, counts }: Corpus, used: Int32Array): (text: string) => string[] {
  const byLength: number[][] = Array.from({ length: MAX_COMPARED_LENGTH + 4 }, () => []);
  for (const line of used) byLength[lines[line]!.length]?.push(line);
  const letterSets = new Int32Array(lines.length);
  return (text) => {
    if (text.length > MAX_COMPARED_LENGTH) return [];
    // Three edits turn any short word into any other.
    const reach = Math.min(3, Math.ceil(text.length / 3));
    const letters = letterSet(text);
    const isNear = (line: number): boolean => {
      letterSets[line] ||= letterSet(lines[line]!);
      return (
        bitCount(letterSets[line] & ~letters) <= reach && lines[line] !== text && distance(text, lines[line]!) <= reach
      );
    };
    const near = byLength
      .slice(Math.max(0, text.length - reach), text.length + reach + 1)
      .flatMap((group) => group.filter(isNear));
    return near
      .sort((a, b) => counts[b]! - counts[a]!)
      .slice(0, MAX_VARIATIONS)
      .map((line) => lines[line]!);
  };
}

/** Each letter that one text has and the other lacks costs an edit, which rules out most pairs cheaply. */
function letterSet(text: string): number {
  let bits = 0;
  for (let at = 0; at < text.length; at++) bits |= 1 << (text.charCodeAt(at) & 31);
  return bits;
}

function bitCount(bits: number): number {
  let count = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++;
  return count;
}
