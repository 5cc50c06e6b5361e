import { fixableMistakes } from '../../core/analysis/attempts/struggles.ts';
import { hasSucceeded } from '../../core/history/history.ts';
import { MISTAKE_RULES, type Mistake, mayHoldMistake } from '../../core/mistakes/mistakes.ts';
import { type Habits, type HistoryEntry, keystrokesOf } from './habits.ts';
import type { Lesson } from './lesson.ts';

type Occurrence = Mistake & { occurrence: HistoryEntry };

const mistakesByHabits = new WeakMap<Habits, Occurrence[]>();

/** One lesson for each well-known mistake. Their examples are those of the rules. */
export const MISTAKE_LESSONS: Lesson[] = MISTAKE_RULES.map(({ id, title, why }) => ({
  id,
  title,
  spares: 'retry',
  minOccurrences: 1,
  find(habits) {
    if (!mistakesByHabits.has(habits)) mistakesByHabits.set(habits, mistakesIn(habits));
    const own = mistakesByHabits.get(habits)!.filter((mistake) => mistake.id === id);
    const latest = own.at(-1);
    if (!latest) return undefined;
    const occurrences = own.map(({ occurrence }) => occurrence);
    const { typed } = latest.occurrence;
    return {
      occurrences,
      shown: [latest.occurrence],
      keystrokesSaved: keystrokesOf(occurrences),
      why,
      fix: latest.fix,
      tookAttempts: habits.run.attempts.some(({ spellings }) => spellings.includes(typed)),
    };
  },
}));

/** All the lessons share one pass over the history. */
function mistakesIn(habits: Habits): Occurrence[] {
  const { corpus } = habits;
  const byLine = new Map<number, Mistake[]>();
  const mistakes: Occurrence[] = [];
  for (let entry = habits.first; entry < habits.end; entry++) {
    const occurrence = habits.at(entry);
    if (hasSucceeded(corpus.history, occurrence.entry)) continue;
    const { id, line } = occurrence;
    if (!byLine.has(id)) byLine.set(id, mayHoldMistake(line) ? fixableMistakes(line, corpus.shell) : []);
    for (const mistake of byLine.get(id)!) mistakes.push({ ...mistake, occurrence });
  }
  return mistakes;
}
