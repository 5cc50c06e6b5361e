import type { Struggle } from '../../core/analysis/attempts/struggles.ts';
import { type Corpus, withHistory } from '../../core/analysis/corpus.ts';
import type { Exposure } from '../../core/analysis/exposures.ts';
import { isNoise } from '../../core/analysis/noise.ts';
import { findPatterns, type Pattern, type PatternOptions } from '../../core/analysis/patterns.ts';
import { Replay } from '../../core/analysis/replay.ts';
import { findTypos, type Typo } from '../../core/analysis/typos.ts';
import { distinctCount, pickEntries } from '../../core/history/history.ts';
import { findAlerts, type HistoryRisk } from '../../core/safety/alerts.ts';
import { bySeverity } from '../../core/secrets/secret.ts';
import type { RunContext } from '../../core/user/run-context.ts';
import { sum } from '../../system/collections.ts';
import type { AppliedShortcut } from '../aliases/adoption.ts';
import { activityByDay, type Period } from './period.ts';
import { type ShortcutResult, shortcutResults } from './shortcuts.ts';

export interface Trend extends Pattern {
  /** Its count in the period before, where there is one. */
  previous: number | null;
}

export interface Report {
  shell: string;
  period: Pick<Period, 'basis' | 'from' | 'to' | 'lostPlace'>;
  totalCommands: number;
  uniqueCommands: number;
  previousCommands: number | null;
  activity: { date: string; commands: number }[];
  patterns: Trend[];
  rising: Trend[];
  shortcuts: ShortcutResult[];
  unusedShortcuts: string[];
  keystrokesSaved: number;
  /** Risky lines that had never been typed before this period. */
  safetyAlerts: HistoryRisk[];
  /** Risky lines from before this period that were typed again in it. */
  repeatedAlerts: HistoryRisk[];
  secrets: Omit<Exposure, 'entry'>[];
  typos: Typo[];
  /** Repeated attempts whose last try is in this period. Their days count the whole history. */
  struggles: Struggle[];
}

export interface ReportInput extends PatternOptions {
  period: Period;
  applied: AppliedShortcut[];
  now: Date;
}

const RISING_FACTOR = 1.5;
const RISING_SHOWN = 5;
/** Rising commands are looked for this far down the list. */
const PATTERNS_COMPARED = 100;

export function buildReport(run: RunContext, { period, applied, now, minFrequency, top }: ReportInput): Report {
  const { user, corpus: whole } = run;
  const { history, shell } = user;
  const current = new Replay(withHistory(whole, pickEntries(history, period.includes)));
  const previous = period.wasPrevious && withHistory(whole, pickEntries(history, period.wasPrevious));
  const { corpus } = current;
  const trends = trendsOf(
    findPatterns(corpus, { minFrequency, top: Math.max(top, PATTERNS_COMPARED) }),
    corpus,
    previous,
  );
  const gain = ({ frequency, previous: before }: Trend): number => frequency - (before ?? frequency);
  const typedBefore = new Set(
    Array.from(new Set(pickEntries(history, period.precedes).ids), (id) => history.commands[id]),
  );
  const shortcuts = shortcutResults(applied, history, period, current, now);
  const alerts = findAlerts(corpus.history, shell, user.expandForSafety);
  return {
    shell: shell.name,
    period: { basis: period.basis, from: period.from, to: period.to, lostPlace: period.lostPlace },
    totalCommands: corpus.history.ids.length,
    uniqueCommands: distinctCount(corpus.history),
    previousCommands: previous ? previous.history.ids.length : null,
    activity: activityByDay(corpus.history, period),
    patterns: trends.slice(0, top),
    rising: trends
      .filter(
        (trend) => trend.kind !== 'sequence' && gain(trend) > 0 && trend.frequency >= RISING_FACTOR * trend.previous!,
      )
      .sort((a, b) => gain(b) - gain(a))
      .slice(0, RISING_SHOWN),
    shortcuts,
    unusedShortcuts: shortcuts.filter(({ uses }) => uses === 0).map(({ name }) => name),
    keystrokesSaved: sum(shortcuts, ({ keystrokesSaved }) => keystrokesSaved),
    safetyAlerts: alerts.filter(({ pattern }) => !typedBefore.has(pattern)),
    repeatedAlerts: alerts.filter(({ pattern }) => typedBefore.has(pattern)),
    secrets: user
      .exposures()
      .filter(({ entry }) => entry >= 0 && period.includes(entry))
      .map(({ rule, severity, preview }) => ({ rule, severity, preview }))
      .sort(bySeverity),
    struggles: run.struggles.filter(({ lastEntry }) => period.includes(lastEntry)).slice(0, top),
    typos: findTypos(whole, run.misspellings, period.includes)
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
