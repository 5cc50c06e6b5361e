import type { PatternOptions } from '../../core/analysis/patterns.ts';
import { DEMO_APPLIED } from '../../core/history/demo.ts';
import { saveTaught } from '../../core/user/choices-file.ts';
import type { SourceOptions } from '../../core/user/options.ts';
import { RunContext } from '../../core/user/run-context.ts';
import { asDefinition, loadUser, type UserContext, withAppliedAliases } from '../../core/user/user.ts';
import { midnight } from '../../system/dates.ts';
import { CoachError } from '../../system/errors.ts';
import { realTarget, statOf } from '../../system/paths.ts';
import type { Reporter } from '../../system/reporter.ts';
import type { AppliedShortcut } from '../aliases/adoption.ts';
import { managedShortcuts, unloadedDefinitions } from '../aliases/inventory.ts';
import { learnCorrections } from '../corrections/learn.ts';
import type { LessonSuggestion } from '../lessons/lesson.ts';
import { readSuggestions } from '../shortcuts/load-saved.ts';
import { Suggester } from '../shortcuts/suggester.ts';
import type { Suggestion } from '../shortcuts/suggestion.ts';
import { undatedPeriod } from './bookmarks.ts';
import { type LessonResult, lessonResults, newLesson } from './lessons.ts';
import { type NextStep, nextSteps, timestampCommand } from './next-steps.ts';
import { DAYS, datedPeriod, hasTimestamps, isDatedFrom } from './period.ts';
import { buildReport, type Report } from './report.ts';

export interface WeeklyReport extends Report {
  nextSteps: NextStep[];
  lessons: LessonResult[];
  newLesson: LessonSuggestion | null;
  /** The cached suggestions that are not applied yet. */
  suggestions: Suggestion[];
  /** How to turn timestamps on, where the history has none and the shell can keep them. */
  timestampFix?: string;
  /** The history has none yet, but the shell is set to write them. */
  timestampsOn?: boolean;
}

/** The report, and a function that notes where it ended and what it taught, to call once it has been delivered. */
export async function weeklyReport(
  options: SourceOptions & PatternOptions,
  reporter: Reporter,
): Promise<{ report: WeeklyReport; delivered(): Promise<void> }> {
  const now = new Date();
  // The period before `--since` is needed too.
  const user = await loadUser({ ...options, since: undefined, demoAdopts: true }, reporter);
  const { history, shell, setup, demo, files } = user;
  if (options.since !== undefined && !history.times.some((time) => time > 0))
    throw new CoachError(
      `--since needs timestamps, and ${user.name} has none.`,
      'Leave it out to report on what was added since the last report.',
    );
  reporter.progress('Comparing');
  learnCorrections(user, options);
  const rereadable = files.every((file) => statOf(file)?.isFile());
  // A series gains files, and is the same history all the same.
  const source = user.series ?? files.map((file) => realTarget(file)).join('\n');
  const undated =
    options.since === undefined && !(hasTimestamps(history) && isDatedFrom(user, midnight(now, 1 - DAYS)))
      ? undatedPeriod(history, rereadable ? source : undefined, now)
      : undefined;
  const applied = appliedShortcuts(user, now, reporter);
  const aliased = withAppliedAliases(user, applied);
  const unloaded = demo ? [] : unloadedDefinitions(setup);
  const run = new RunContext(aliased, demo ? applied.map(asDefinition) : [...unloaded, ...setup.definitions]);
  const exists = (word: string): boolean => run.taken(word) !== undefined || applied.some(({ name }) => name === word);
  const period = undated ?? datedPeriod(history, now, options.since, (start) => isDatedFrom(user, start));
  const report = buildReport(run, { ...options, period, applied, now });
  const timestampFix = user.record?.isOn ? undefined : timestampCommand(setup);
  const choices = await run.choices();
  const suggester = await Suggester.create(run, { minFrequency: options.minFrequency, top: 10 });
  const suggestions = suggester.suggestions();
  const lesson = newLesson(suggester.lessons(suggestions), choices, now);
  const weekly: WeeklyReport = {
    ...report,
    suggestions: demo ? [] : cachedSuggestions(reporter).filter(({ name }) => !exists(name)),
    nextSteps: nextSteps(report, {
      shell,
      suggestions,
      timestampFix,
      notLoaded: unloaded.length > 0,
    }),
    lessons: lessonResults(suggester.habits, suggester.env, choices, period, now),
    newLesson: lesson,
    timestampFix: undated && timestampFix,
    timestampsOn: undated && !timestampFix && shell.history.fixes.timestamps !== undefined,
  };
  const delivered = async (): Promise<void> => {
    undated?.save();
    if (lesson && !demo && !choices.taught.some(({ id }) => id === lesson.id))
      await saveTaught([{ id: lesson.id, by: 'report' }], now);
  };
  return { report: weekly, delivered };
}

function appliedShortcuts({ demo, setup, scrubber }: UserContext, now: Date, { warn }: Reporter): AppliedShortcut[] {
  const added = new Date(midnight(now, -DEMO_APPLIED.daysAgo) * 1000).toISOString();
  if (demo) return DEMO_APPLIED.shortcuts.map(({ name, step }) => ({ name, steps: [step], takesRest: true, added }));
  return managedShortcuts(setup, warn).map(({ name, steps, takesRest, literal, record }) => ({
    name,
    steps: steps.map((step) => scrubber.mask(step)),
    takesRest,
    literal,
    added: record.added,
  }));
}

/** A report is still worth having when the cache is damaged. */
function cachedSuggestions({ warn }: Reporter): Suggestion[] {
  try {
    return readSuggestions()?.suggestions ?? [];
  } catch (error) {
    if (!(error instanceof CoachError)) throw error;
    warn(`${error.message} ${error.fix}`);
    return [];
  }
}
