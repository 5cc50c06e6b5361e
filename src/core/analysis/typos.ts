import { groupBy } from '../../system/collections.ts';
import { hasFailed } from '../history/history.ts';
import type { EntryIndex } from '../history/indexes.ts';
import { type Corpus, follows, type LineId, lineOf, lineWords, wordAt } from './corpus.ts';
import { indexesWhere } from './grouper.ts';
import type { Misspelling } from './misspellings.ts';

export interface Typo {
  /** The misspelt word, with the words around it that were the same each time. */
  typed: string;
  meant: string;
  frequency: number;
}

/** Anyone mistypes a word once or twice, and a few times more in thousands of commands. */
const MIN_FREQUENCY = { short: 3, long: 5 };
const LONG_HISTORY = 3000;
/** The correction may come after one more failed try. */
const RETRY_ENTRIES = 2;
const RETRY_SECONDS = 60;

/**
 * The misspellings that recur and that mostly failed, the most frequent first. They are judged on the whole history,
 * and `frequency` counts the entries that pass `isCounted`.
 */
export function findTypos(
  corpus: Corpus,
  misspellings: Misspelling[],
  isCounted: (entry: EntryIndex) => boolean = () => true,
): Typo[] {
  const ofLine = new Map(misspellings.flatMap((one) => one.lines.map((line) => [line, one] as const)));
  const isMisspelt = new Uint8Array(corpus.lines.length);
  for (const line of ofLine.keys()) isMisspelt[line] = 1;
  const misspelt = indexesWhere(corpus.history.ids.length, (entry) => isMisspelt[lineOf(corpus, entry)] === 1);
  const failing = [...groupBy([...misspelt], (entry) => ofLine.get(lineOf(corpus, entry))!)].filter(
    ([one, entries]) => 2 * entries.filter((entry) => seemsFailed(corpus, one, entry)).length > entries.length,
  );
  const mistyped = new Set(failing.map(([{ lines, index }]) => wordAt(corpus, lines[0]!, index)));
  const isMistyped = (line: LineId, index: number): boolean => mistyped.has(wordAt(corpus, line, index));
  const minimum = MIN_FREQUENCY[corpus.history.ids.length < LONG_HISTORY ? 'short' : 'long'];
  return failing
    .filter(([{ meant }, entries]) => entries.length >= minimum && !mistyped.has(meant))
    .map(([{ index, meant, lines }, entries]) => {
      const words = sharedWords(corpus, lines).slice(0, index === 0 && isMistyped(lines[0]!, 1) ? 1 : undefined);
      return {
        typed: words.join(' '),
        meant: words.with(index, corpus.vocabulary.values[meant]!).join(' '),
        frequency: entries.filter(isCounted).length,
      };
    })
    .sort((a, b) => b.frequency - a.frequency);
}

/** Whether an exit status or a prompt retry with the correction shows that the entry failed. */
function seemsFailed(corpus: Corpus, { index, meant }: Misspelling, entry: EntryIndex): boolean {
  const { history } = corpus;
  const { ids, times } = history;
  if (hasFailed(history, entry)) return true;
  const program = index === 0 ? meant : wordAt(corpus, lineOf(corpus, entry), 0);
  for (let next = entry + 1; next <= entry + RETRY_ENTRIES && next < ids.length; next++) {
    const line = lineOf(corpus, next);
    if (wordAt(corpus, line, 0) !== program || wordAt(corpus, line, index) !== meant) continue;
    return follows(history, entry, next) && (times[entry] === 0 || times[next]! - times[entry]! <= RETRY_SECONDS);
  }
  return false;
}

/** The words that all the lines start with. */
function sharedWords(corpus: Corpus, lines: LineId[]): string[] {
  const first = lines[0]!;
  const words = lineWords(corpus, first);
  const end = words.findIndex((_, at) => lines.some((line) => wordAt(corpus, line, at) !== wordAt(corpus, first, at)));
  return end < 0 ? words : words.slice(0, end);
}
