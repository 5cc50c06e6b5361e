import type { Habits } from './habits.ts';
import type { Lesson, LessonMatch } from './lesson.ts';

/** What it is worth, in keystrokes, to be spared one of these. */
const SPARED = { risk: 100, retry: 30, command: 6 };
/** Nobody notices a saving of this many keys, however often it comes. */
const UNNOTICED_KEYS = 4;
/** The share that counts where the history cannot show whether the user does it the better way already. */
const UNCERTAIN_SHARE = 0.5;
/** A lesson must be worth this many keystrokes in all, and this many for each recent entry. */
const MIN_WORTH = { total: 100, perEntry: 0.025 };
/** Fewer occurrences are no habit, unless each is a risk. */
const MIN_OCCURRENCES = 5;
const MIN_RECENT_OCCURRENCES = 3;
/** Nor is what comes up less often than once in this many commands. */
const LONGEST_INTERVAL = 400;

/** What a lesson would have been worth lately, in keystrokes. It is 0 for a habit that is too rare, old or cheap to mention. */
export function worthOf(lesson: Lesson, found: LessonMatch, habits: Habits): number {
  const { occurrences, keystrokesSaved, tookAttempts } = found;
  const recent = occurrences.filter(({ entry }) => entry >= habits.firstRecent).length;
  if (tookAttempts) return recent * SPARED.retry;
  const isFrequent = occurrences.length >= Math.max(MIN_OCCURRENCES, (habits.end - habits.first) / LONGEST_INTERVAL);
  const isHabit = recent >= MIN_RECENT_OCCURRENCES && (lesson.spares === 'risk' || isFrequent);
  const goesOn = occurrences.at(-1)!.entry >= (habits.firstRecent + habits.end) / 2;
  if (!isHabit || !goesOn || lesson.widelyKnown) return 0;
  const each = keystrokesSaved / occurrences.length - UNNOTICED_KEYS + (lesson.spares ? SPARED[lesson.spares] : 0);
  const worth = recent * each * (lesson.undetectableInHistory ? UNCERTAIN_SHARE : 1);
  const isCostly =
    each * occurrences.length >= MIN_WORTH.total && worth >= MIN_WORTH.perEntry * (habits.end - habits.firstRecent);
  return isCostly ? worth : 0;
}
