import type { Struggle } from '../../core/analysis/attempts/struggles.ts';
import { type Corpus, withHistory } from '../../core/analysis/corpus.ts';
import { isNoise } from '../../core/analysis/noise.ts';
import { findPatterns, type Pattern, type PatternOptions } from '../../core/analysis/patterns.ts';
import { Replay } from '../../core/analysis/replay.ts';
import { findTypos, type Typo } from '../../core/analysis/typos.ts';
import { pickEntries } from '../../core/history/history.ts';
import type { RunContext } from '../../core/user/run-context.ts';
import { activityByDay, type Period } from './period.ts';

export interface Trend extends Pattern {
  /** Its count in the period before, where there is one. */
  previous: number | null;
}

/** The lists that only the full report shows. */
export interface Tables {
  activity: { date: string; commands: number }[];
  patterns: Trend[];
  rising: Trend[];
  typos: Typo[];
  /** Repeated attempts whose last try is in this period. Their days count the whole history. */
  struggles: Struggle[];
}

const RISING_FACTOR = 1.5;
const RISING_SHOWN = 5;
/** Rising commands are looked for this far down the list. */
const PATTERNS_COMPARED = 100;

/** `corpus` holds the period's entries alone. */
export function buildTables(
  run: RunContext,
  corpus: Corpus,
  period: Period,
  { minFrequency, top }: PatternOptions,
): Tables {
  const previous = period.wasPrevious && withHistory(run.corpus, pickEntries(run.user.history, period.wasPrevious));
  const trends = trendsOf(
    findPatterns(corpus, { minFrequency, top: Math.max(top, PATTERNS_COMPARED) }),
    corpus,
    previous,
  );
  const gain = ({ frequency, previous: before }: Trend): number => frequency - (before ?? frequency);
  return {
    activity: activityByDay(corpus.history, period),
    patterns: trends.slice(0, top),
    rising: trends
      .filter(
        (trend) => trend.kind !== 'sequence' && gain(trend) > 0 && trend.frequency >= RISING_FACTOR * trend.previous!,
      )
      .sort((a, b) => gain(b) - gain(a))
      .slice(0, RISING_SHOWN),
    struggles: run.struggles.filter(({ lastEntry }) => period.includes(lastEntry)).slice(0, top),
    typos: findTypos(run.corpus, run.misspellings, period.includes)
      .filter(({ frequency }) => frequency > 1)
      .slice(0, top),
  };
}

/** Both periods are counted in the same way, so that their figures can be compared. */
function trendsOf(patterns: Pattern[], current: Corpus, previous: Corpus | undefined): Trend[] {
  if (!previous) return patterns.map((pattern) => ({ ...pattern, previous: null }));
  const countNow = patternCounter(current);
  const countBefore = patternCounter(previous);
  return patterns
    .map((pattern) => ({
      ...pattern,
      frequency: countNow(pattern) || pattern.frequency,
      previous: countBefore(pattern),
    }))
    .sort((a, b) => b.frequency - a.frequency);
}

/** Passes over lines such as `clear`, as the search for patterns does. */
function patternCounter(corpus: Corpus): (pattern: Pattern) => number {
  const counts = corpus.counts.map((count, line) => (count > 0 && isNoise(corpus, line) ? 0 : count));
  const lineOfEntry = corpus.lineOfEntry.map((line) => (line >= 0 && counts[line]! > 0 ? line : -1));
  const replay = new Replay({ ...corpus, counts, lineOfEntry });
  return ({ steps, kind }) => replay.uses({ steps, takesRest: kind === 'prefix' }).starts.length;
}
