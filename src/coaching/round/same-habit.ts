import type { LessonSuggestion } from '../lessons/lesson.ts';
import { LESSONS } from '../lessons/suggest.ts';
import type { Suggester } from '../shortcuts/suggester.ts';
import type { Suggestion } from '../shortcuts/suggestion.ts';

/**
 * Leaves one remedy for each habit. Where a shortcut and a lesson answer mostly the same lines, a lesson that coach can
 * apply wins, since it leaves no name to learn. Otherwise the shortcut wins.
 */
export function oneRemedyEach(
  shortcuts: Suggestion[],
  lessons: LessonSuggestion[],
  { run: { replay }, habits, env }: Suggester,
): { shortcuts: Suggestion[]; lessons: LessonSuggestion[] } {
  const uses = new Map(
    shortcuts.map((shortcut) => {
      const { starts, steps } = replay.uses(shortcut);
      const entries = starts.map((start) => [...replay.stream.entries.slice(start, start + steps)]);
      return [shortcut, entries.filter(([first]) => first! >= habits.first)];
    }),
  );
  const losers = new Set<Suggestion | LessonSuggestion>();
  for (const lesson of lessons) {
    const definition = LESSONS.find(({ id }) => id === lesson.id);
    if (definition?.helpsAnyLine) continue;
    const found = definition?.find(habits, env);
    const occurrences = new Set(found?.occurrences.map(({ entry }) => entry));
    for (const [shortcut, all] of uses) {
      const shared = all.filter((entries) => entries.some((entry) => occurrences.has(entry))).length;
      if (2 * shared > Math.max(all.length, occurrences.size)) losers.add(lesson.applies ? shortcut : lesson);
    }
  }
  return {
    shortcuts: shortcuts.filter((shortcut) => !losers.has(shortcut)),
    lessons: lessons.filter((lesson) => !losers.has(lesson)),
  };
}
