import { withHistory } from '../../core/analysis/corpus.ts';
import type { PatternOptions } from '../../core/analysis/patterns.ts';
import { Replay } from '../../core/analysis/replay.ts';
import { DEMO_APPLIED } from '../../core/history/demo.ts';
import { pickEntries } from '../../core/history/history.ts';
import { saveTaught } from '../../core/user/choices-file.ts';
import type { SourceOptions } from '../../core/user/options.ts';
import { RunContext } from '../../core/user/run-context.ts';
import { asDefinition, loadUser, type UserContext, withAppliedAliases } from '../../core/user/user.ts';
import { distinctBy } from '../../system/collections.ts';
import { midnight } from '../../system/dates.ts';
import { CoachError } from '../../system/errors.ts';
import { realTarget, statOf } from '../../system/paths.ts';
import type { Reporter } from '../../system/reporter.ts';
import { readOrWarn } from '../../system/stored.ts';
import type { AppliedShortcut } from '../aliases/adoption.ts';
import { managedShortcuts, unloadedDefinitions } from '../aliases/inventory.ts';
import { learnCorrections } from '../corrections/learn.ts';
import { acceptedCorrections } from '../hooks/notices.ts';
import type { LessonSuggestion } from '../lessons/lesson.ts';
import { readSuggestions } from '../shortcuts/load-saved.ts';
import { Suggester } from '../shortcuts/suggester.ts';
import type { Suggestion } from '../shortcuts/suggestion.ts';
import {
  longestAttempts,
  longestWait,
  mostFailures,
  newRoutines,
  newTools,
  routineFinding,
  runsIn,
} from './activity-findings.ts';
import { type UndatedPeriod, undatedPeriod } from './bookmarks.ts';
import type { Finding } from './finding.ts';
import { type LessonResult, lessonResults, newLesson } from './lessons.ts';
import { canOffer, saveOffers } from './offer.ts';
import { DAYS, datedPeriod, hasTimestamps, isDatedFrom } from './period.ts';
import { buildReport, type Report } from './report.ts';
import {
  changedHabits,
  correctionFindings,
  newRisks,
  newSecrets,
  setupFindings,
  shortcutFindings,
  timestampCommand,
} from './review-findings.ts';
import { buildTables, type Tables } from './tables.ts';

export interface WeeklyReport extends Report {
  /** Most important first. */
  findings: Finding[];
  lessons: LessonResult[];
  /** Those for this period's new routines, and the cached ones that are not applied yet. */
  suggestions: Suggestion[];
  /** How to turn timestamps on, where the history has none and the shell can keep them. */
  timestampFix?: string;
  /** The history has none yet, but the shell is set to write them. */
  timestampsOn?: boolean;
}

export interface FullReport extends WeeklyReport, Tables {
  newLesson: LessonSuggestion | null;
}

export interface PreparedReport {
  report: WeeklyReport;
  /** Works out the rest, which takes longer. */
  inFull(): FullReport;
  /** Notes where the report ended, and what it offered and taught. Call it once the report has been delivered. */
  delivered(): Promise<void>;
}

interface WeeklyOptions extends SourceOptions, PatternOptions {
  /** Names a scheduled report, which keeps its own place in a history without timestamps. */
  schedule?: string;
}

export async function weeklyReport(options: WeeklyOptions, now: Date, reporter: Reporter): Promise<PreparedReport> {
  // The period before `--since` is needed too.
  const user = await loadUser({ ...options, since: undefined, demoAdopts: true }, reporter);
  const { history, shell, setup, demo } = user;
  const undated = undatedPeriodOf(user, options, now);
  const period = undated ?? datedPeriod(history, now, options.since, (start) => isDatedFrom(user, start));
  reporter.progress('Comparing');
  learnCorrections(user, options);
  const applied = appliedShortcuts(user, now, reporter);
  const unloaded = demo ? [] : unloadedDefinitions(setup);
  const definitions = demo ? applied.map(asDefinition) : [...unloaded, ...setup.definitions];
  const run = new RunContext(withAppliedAliases(user, applied), definitions);
  const current = new Replay(withHistory(run.corpus, pickEntries(history, period.includes)));
  const figures = buildReport(run.user, current, period, applied, now);
  const choices = await run.choices();
  const suggester = await Suggester.create(run, { minFrequency: options.minFrequency, top: 10 }, current);
  const chosen = suggester.suggestions();
  const routines = newRoutines(run, chosen);
  const cached = demo ? undefined : readOrWarn(readSuggestions, reporter);
  const offers = routines.filter((routine) => canOffer(routine, shell.name, cached, now));
  const exists = (word: string): boolean => run.taken(word) !== undefined || applied.some(({ name }) => name === word);
  const lessons = lessonResults(suggester.habits, suggester.env, choices, period, now);
  const timestampFix = !undated || user.record?.isOn ? undefined : timestampCommand(setup);
  const runs = runsIn(run.corpus, period);
  const start = current.corpus.history.times.find((time) => time > 0) ?? Number.POSITIVE_INFINITY;
  const report: WeeklyReport = {
    ...figures,
    findings: [
      ...newSecrets(run.user, period),
      ...newRisks(figures, run.user, period),
      ...newTools(run, runs, period),
      ...routines.slice(0, 1).map((routine) => routineFinding(routine, offers.includes(routine))),
      ...longestAttempts(run, period),
      ...longestWait(run.corpus, runs),
      ...mostFailures(run.corpus, runs),
      ...shortcutFindings(figures.shortcuts),
      ...correctionFindings(demo ? 0 : acceptedCorrections().filter((time) => time >= start).length),
      ...changedHabits(lessons),
      ...setupFindings(unloaded.length > 0, timestampFix),
    ],
    suggestions: distinctBy(
      [...(cached?.suggestions ?? []).filter(({ name }) => !exists(name)), ...routines],
      ({ code }) => code,
    ),
    lessons,
    timestampFix,
    timestampsOn: undated && !timestampFix && shell.history.fixes.timestamps !== undefined,
  };
  let lesson: LessonSuggestion | null = null;
  return {
    report,
    inFull() {
      lesson = newLesson(suggester.lessons(chosen), choices, now);
      return { ...report, ...buildTables(run, current.corpus, period, options), newLesson: lesson };
    },
    async delivered() {
      undated?.save();
      if (demo) return;
      saveOffers({ shell: shell.name, totalCommands: figures.totalCommands, suggestions: offers }, cached, now);
      if (lesson && !choices.taught.some(({ id }) => id === lesson?.id))
        await saveTaught([{ id: lesson.id, by: 'report' }], now);
    },
  };
}

/** Undefined where timestamps can tell the period. */
function undatedPeriodOf(user: UserContext, { since, schedule }: WeeklyOptions, now: Date): UndatedPeriod | undefined {
  const { history, files, series } = user;
  if (since !== undefined && !history.times.some((time) => time > 0))
    throw new CoachError(
      `--since needs timestamps, and ${user.name} has none.`,
      'Leave it out to report on what was added since the last report.',
    );
  if (since !== undefined || (hasTimestamps(history) && isDatedFrom(user, midnight(now, 1 - DAYS)))) return undefined;
  const isRereadable = files.every((file) => statOf(file)?.isFile());
  // A series gains files, and is the same history all the same.
  const source = series ?? files.map((file) => realTarget(file)).join('\n');
  const key = schedule ? `${source}\n--if-due ${schedule}` : source;
  return undatedPeriod(history, isRereadable ? key : undefined, now);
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
