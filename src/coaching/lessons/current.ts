import { RunContext } from '../../core/user/run-context.ts';
import type { UserContext } from '../../core/user/user.ts';
import { CoachError } from '../../system/errors.ts';
import { UserEnvironment } from './environment.ts';
import { Habits } from './habits.ts';
import type { LessonSuggestion } from './lesson.ts';
import { LESSONS, toLessonSuggestion } from './suggest.ts';

/** These lessons as the history shows them now, however minor, and the ids of those that the user's set-up covers already. */
export function currentLessons(ids: string[], user: UserContext): { lessons: LessonSuggestion[]; covered: string[] } {
  const run = new RunContext(user);
  const habits = new Habits(run);
  const env = new UserEnvironment(run);
  const lessons: LessonSuggestion[] = [];
  const covered: string[] = [];
  for (const lesson of LESSONS.filter(({ id }) => ids.includes(id))) {
    const found = lesson.find(habits, env);
    if (found?.alreadyFixed) covered.push(lesson.id);
    else if (found?.occurrences.length) lessons.push(toLessonSuggestion(lesson, found, false, user.shell));
    else
      throw new CoachError(
        `The lesson ${lesson.id} does not suit the commands in ${user.name}.`,
        'Run `coach suggest --details` to see the lessons that do.',
      );
  }
  return { lessons, covered };
}
