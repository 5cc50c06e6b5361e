import { distance } from 'fastest-levenshtein';
import { isSwap } from '../../shells/syntax/typos.ts';
import { commandCounts, type History, hasFailed, type Outcome } from '../history/history.ts';
import type { CommandId } from '../history/indexes.ts';
import type { RepeatedAttempts } from './attempts/attempts.ts';

export interface Match {
  command: string;
  /** Its latest use. */
  time: number;
  frequency: number;
  /** Of its latest use. */
  outcome?: Outcome;
}

const QUALITY = { word: 1, start: 0.8, inside: 0.55, typo: 0.45 };
/** Sized so that use and recency order matches of one quality, and seldom outrank a better one. */
const FREQUENCY_WEIGHT = 0.025;
const RECENCY_WEIGHT = 0.08;
/** Enough to put the command that ended repeated attempts above those attempts, however often they were typed. */
const OUTCOME_WEIGHT = 0.15;
const SEARCHED_LENGTH = 4000;
/** How long a word of the query must be before each kind of typo is forgiven. */
const SHORTEST_FOR = { swap: 3, oneEdit: 4, typoInStart: 5, twoEdits: 8 };
const LETTER = /[\p{L}\p{N}]/u;

/** The distinct commands that hold every word of the query, in any order and allowing for a typo, best first. */
export function search(history: History, query: string, top: number, repeated: RepeatedAttempts[] = []): Match[] {
  const { commands, ids, times } = history;
  const matchers = query.toLowerCase().split(/\s+/).filter(Boolean).map(wordMatcher);
  const counts = commandCounts(history);
  const latest = new Int32Array(commands.length);
  for (let entry = 0; entry < ids.length; entry++) latest[ids[entry]!] = entry;
  const worked = new Set(repeated.map(({ resolved }) => resolved));
  const givenUp = new Set(repeated.flatMap(({ attempts }) => attempts));
  const outcome = (id: CommandId): number => {
    if (hasFailed(history, latest[id]!)) return -1;
    return worked.has(commands[id]!) ? 1 : -Number(givenUp.has(commands[id]!));
  };
  const scored: { id: CommandId; score: number }[] = [];
  commands.forEach((command, id) => {
    // Skip earlier searches, which would match their own query.
    if (counts[id] === 0 || command.startsWith('coach history ')) return;
    const text = command.slice(0, SEARCHED_LENGTH).toLowerCase();
    let quality = 0;
    for (const matcher of matchers) {
      const found = matcher(text);
      if (found === 0) return;
      quality += found / matchers.length;
    }
    scored.push({
      id,
      score:
        quality +
        OUTCOME_WEIGHT * outcome(id) +
        FREQUENCY_WEIGHT * Math.log2(counts[id]!) +
        (RECENCY_WEIGHT * latest[id]!) / ids.length,
    });
  });
  return scored
    .sort((a, b) => b.score - a.score)
    .slice(0, top)
    .map(({ id }) => ({
      command: commands[id]!,
      time: times[latest[id]!]!,
      frequency: counts[id]!,
      outcome: history.outcomes[latest[id]!],
    }));
}

function wordMatcher(word: string): (text: string) => number {
  const reach = editsForgiven(word);
  const isTypoOf = (other: string): boolean =>
    isSwap(word, other) || (Math.abs(other.length - word.length) <= reach && distance(word, other) <= reach);
  const startsWithTypo = (other: string): boolean =>
    word.length >= SHORTEST_FOR.typoInStart && other.length > word.length && isTypoOf(other.slice(0, word.length));
  const splitter = /^[\p{L}\p{N}]+$/u.test(word) ? /[^\p{L}\p{N}]+/u : /\s+/;
  return (text) => {
    let best = 0;
    for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1))
      best = Math.max(best, qualityOf(text, at, at + word.length));
    if (best > 0 || word.length < SHORTEST_FOR.swap) return best;
    return text.split(splitter).some((other) => isTypoOf(other) || startsWithTypo(other)) ? QUALITY.typo : 0;
  };
}

function editsForgiven({ length }: string): number {
  if (length >= SHORTEST_FOR.twoEdits) return 2;
  return length >= SHORTEST_FOR.oneEdit ? 1 : 0;
}

function qualityOf(text: string, start: number, end: number): number {
  if (LETTER.test(text[start - 1] ?? '')) return QUALITY.inside;
  return LETTER.test(text[end] ?? '') ? QUALITY.start : QUALITY.word;
}
