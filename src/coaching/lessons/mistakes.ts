import { findRepeatedAttempts, type RepeatedAttempts } from '../../core/analysis/attempts/attempts.ts';
import { fixableMistakes } from '../../core/analysis/attempts/struggles.ts';
import { hasSucceeded } from '../../core/history/history.ts';
import { MISTAKE_RULES, type Mistake } from '../../core/mistakes/mistakes.ts';
import { type Habits, type HistoryEntry, keystrokesOf } from './habits.ts';
import type { Lesson } from './lesson.ts';

interface Findings {
  mistakes: (Mistake & { occurrence: HistoryEntry })[];
  series: RepeatedAttempts[];
}

const findingsByHabits = new WeakMap<Habits, Findings>();

/** One lesson for each well-known mistake. Their examples are those of the rules. */
export const MISTAKE_LESSONS: Lesson[] = MISTAKE_RULES.map(({ id, title, why }) => ({
  id,
  title,
  spares: 'retry',
  minOccurrences: 1,
  find(habits) {
    if (!findingsByHabits.has(habits)) findingsByHabits.set(habits, findingsIn(habits));
    const { mistakes, series } = findingsByHabits.get(habits)!;
    const own = mistakes.filter((mistake) => mistake.id === id);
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
      tookAttempts: series.some(({ spellings }) => spellings.includes(typed)),
    };
  },
}));

/** All the lessons share one pass over the history. */
function findingsIn(habits: Habits): Findings {
  const { corpus } = habits;
  const byLine = new Map<number, Mistake[]>();
  const mistakes: Findings['mistakes'] = [];
  for (let entry = habits.first; entry < habits.end; entry++) {
    const occurrence = habits.at(entry);
    if (hasSucceeded(corpus.history, occurrence.entry)) continue;
    if (!byLine.has(occurrence.id)) byLine.set(occurrence.id, fixableMistakes(occurrence.line, corpus.shell));
    for (const mistake of byLine.get(occurrence.id)!) mistakes.push({ ...mistake, occurrence });
  }
  return { mistakes, series: mistakes.length > 0 ? findRepeatedAttempts(corpus) : [] };
}
