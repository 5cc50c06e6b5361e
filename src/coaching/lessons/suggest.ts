import { holdsSecret } from '../../core/secrets/scrubber.ts';
import type { Shell } from '../../shells/shell.ts';
import { describe, type Template } from '../../shells/syntax/shortcut.ts';
import { EDITING_LESSONS } from './editing/index.ts';
import type { UserEnvironment } from './environment.ts';
import { GIT_LESSONS } from './git/index.ts';
import type { Habits } from './habits.ts';
import { HYGIENE_LESSONS } from './hygiene/index.ts';
import type { Lesson, LessonMatch, LessonSuggestion } from './lesson.ts';
import { LOOP_LESSONS } from './loops/index.ts';
import { MISTAKE_LESSONS } from './mistakes.ts';
import { NAVIGATION_LESSONS } from './navigation/index.ts';
import { SETTINGS_LESSONS } from './settings/index.ts';
import { worthOf } from './worth.ts';

export const LESSONS: Lesson[] = [
  ...GIT_LESSONS,
  ...NAVIGATION_LESSONS,
  ...EDITING_LESSONS,
  ...SETTINGS_LESSONS,
  ...LOOP_LESSONS,
  ...HYGIENE_LESSONS,
  ...MISTAKE_LESSONS,
];

const MIN_OCCURRENCES = 3;
const EXAMPLES_SHOWN = 3;
const MAX_SHOWN = 5;
const URGENCY = { risk: 2, retry: 1, command: 0 };

/** The lessons that match the user's history, the most valuable first. Pass what is wanted of them through `rankLessons`. */
export function suggestLessons(habits: Habits, env: UserEnvironment): LessonSuggestion[] {
  return LESSONS.flatMap((lesson) => {
    const found = lesson.find(habits, env);
    if (!found || found.alreadyFixed || found.occurrences.length < (lesson.minOccurrences ?? MIN_OCCURRENCES))
      return [];
    if (found.occurrences.at(-1)!.entry < habits.firstRecent) return [];
    const worth = worthOf(lesson, found, habits);
    return { worth, offer: toLessonSuggestion(lesson, found, worth === 0, env.shell) };
  })
    .sort((a, b) => b.worth - a.worth || b.offer.keystrokesSaved - a.offer.keystrokesSaved)
    .map(({ offer }) => offer);
}

/** Risks come first, then failed attempts, then the rest in the order given. All but the first few become minor. */
export function rankLessons(offers: LessonSuggestion[]): LessonSuggestion[] {
  return offers
    .toSorted((a, b) => Number(a.minor) - Number(b.minor) || urgencyOf(b) - urgencyOf(a))
    .map((offer, index) => (index < MAX_SHOWN ? offer : { ...offer, minor: true }));
}

/** A model's lessons are all about failed attempts. */
function urgencyOf({ id, source }: LessonSuggestion): number {
  const spares = source === 'model' ? 'retry' : LESSONS.find((lesson) => lesson.id === id)?.spares;
  return spares ? URGENCY[spares] : 0;
}

export function toLessonSuggestion(
  { id, title }: Lesson,
  found: LessonMatch,
  minor: boolean,
  shell: Shell,
): LessonSuggestion {
  const { occurrences, why, fix } = found;
  const newestFirst = occurrences.slice(-50).reverse();
  const latest = [...new Set(newestFirst.map(({ typed }) => typed))].slice(0, EXAMPLES_SHOWN).reverse();
  const isClean = (code: string): boolean => !holdsSecret(code, shell);
  const change = found.change?.to !== 'block' || isClean(found.change.code) ? found.change : undefined;
  return {
    id,
    title,
    why,
    count: occurrences.length,
    examples: found.shown?.length ? found.shown.map(({ typed }) => typed) : latest,
    keystrokesSaved: Math.max(0, Math.round(found.keystrokesSaved)),
    fix,
    applies: change !== undefined,
    source: 'local',
    minor,
    change,
  };
}

/** The history entries that a lesson warns this user about. No shortcut may make those easier. */
export function discouragedEntries(habits: Habits, env: UserEnvironment): number[] {
  return LESSONS.filter(({ spares, isNeverShortened }) => spares === 'risk' || isNeverShortened).flatMap((lesson) => {
    const found = lesson.find(habits, env);
    return found && !found.alreadyFixed ? found.occurrences.map(({ entry }) => entry) : [];
  });
}

/** Whether a lesson is the real fix for what these steps do. */
export function isTaughtInstead(template: Template): boolean {
  const texts = [describe(template), ...template.steps];
  return LESSONS.some(({ replaces }) => replaces && texts.some((text) => replaces.test(text)));
}
