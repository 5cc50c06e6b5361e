import { type Choices, isDismissed } from '../../core/user/choices.ts';
import { localDay } from '../../system/dates.ts';
import type { UserEnvironment } from '../lessons/environment.ts';
import type { Habits, HistoryEntry } from '../lessons/habits.ts';
import type { LessonSuggestion } from '../lessons/lesson.ts';
import { LESSONS } from '../lessons/suggest.ts';
import type { Period } from './period.ts';

/** What became of a habit since its lesson. */
export interface LessonResult {
  id: string;
  title: string;
  taughtAt: string;
  /** `unclear`: too little has been typed since, or the history cannot tell. */
  habit: 'gone' | 'fading' | 'stays' | 'unclear';
  /** The times that it showed in the period, after the lesson. */
  count: number;
  /** The times that it showed before, and how often it would have shown in the period at that rate. */
  before: number;
  expected: number;
}

type Taught = Choices['taught'][number];

/** A habit is fading at this share of its old rate. */
const FADING = 0.5;
/** A change counts only if chance would bring it about less often than this. */
const MAX_CHANCE = 0.01;

/** One lesson that is neither taught nor dismissed. A second report on one day brings the same. */
export function newLesson(offers: LessonSuggestion[], { taught }: Choices, now: Date): LessonSuggestion | null {
  const today = taught.findLast((lesson) => isFromTodaysReport(lesson, now));
  return (
    offers.find(({ id }) => id === today?.id) ??
    offers.find(({ id, minor }) => !minor && !taught.some((old) => old.id === id)) ??
    null
  );
}

/** The lessons that were taught, the latest first. */
export function lessonResults(
  habits: Habits,
  env: UserEnvironment,
  choices: Choices,
  period: Period,
  now: Date,
): LessonResult[] {
  return choices.taught.toReversed().flatMap((taught) => {
    const lesson = LESSONS.find(({ id }) => id === taught.id);
    if (!lesson || isFromTodaysReport(taught, now) || isDismissed(choices, 'lesson', lesson.id)) return [];
    const occurrences = lesson.find(habits, env)?.occurrences ?? [];
    const result = {
      id: lesson.id,
      title: lesson.title,
      taughtAt: taught.at,
      ...compare(occurrences, habits, taught, period),
    };
    return lesson.undetectableInHistory ? { ...result, habit: 'unclear' as const } : result;
  });
}

function isFromTodaysReport({ at, by }: Taught, now: Date): boolean {
  return by === 'report' && localDay(Date.parse(at) / 1000) === localDay(now.getTime() / 1000);
}

function compare(
  occurrences: HistoryEntry[],
  { corpus, first, end }: Habits,
  { at }: Taught,
  period: Period,
): Pick<LessonResult, 'habit' | 'count' | 'before' | 'expected'> {
  const taughtAt = Date.parse(at) / 1000;
  const isDated = period.basis === 'dates';
  const isBefore = isDated ? (entry: number): boolean => corpus.history.times[entry]! < taughtAt : period.precedes;
  const isAfter = (entry: number): boolean => period.includes(entry) && !isBefore(entry);
  const entries = Array.from({ length: end - first }, (_, index) => first + index);
  const count = occurrences.filter(({ entry }) => isAfter(entry)).length;
  const before = occurrences.filter(({ entry }) => isBefore(entry)).length;
  const rate = before / Math.max(1, entries.filter(isBefore).length);
  const expected = rate * entries.filter(isAfter).length;
  // Without timestamps, what was typed since the last report may be older than a lesson taught since then.
  const isOrderKnown = isDated || (period.from !== null && localDay(taughtAt) <= period.from);
  const figures = { count, before, expected: Math.round(expected) };
  if (count > 0 && !isOrderKnown) return { habit: 'unclear', ...figures };
  if (count > FADING * expected) return { habit: 'stays', ...figures };
  // A rare habit needs more than one quiet week, so all that was typed since the lesson is weighed.
  const shareSince = entries.filter((entry) => !isBefore(entry)).length / entries.length;
  const chance = binomialAtMost(occurrences.length - before, occurrences.length, shareSince);
  if (chance > MAX_CHANCE || figures.expected === 0) return { habit: 'unclear', ...figures };
  return { habit: count === 0 ? 'gone' : 'fading', ...figures };
}

/** The chance of at most `hits` in `trials`. The terms are kept as logarithms, since the first can underflow. */
function binomialAtMost(hits: number, trials: number, share: number): number {
  let term = trials * Math.log(1 - share);
  let total = Math.exp(term);
  for (let hit = 1; hit <= hits; hit++) {
    term += Math.log((((trials - hit + 1) / hit) * share) / (1 - share));
    total += Math.exp(term);
  }
  return total;
}
