import { lineOf, withHistory } from '../../core/analysis/corpus.ts';
import { Replay } from '../../core/analysis/replay.ts';
import { sliceHistory } from '../../core/history/history.ts';
import { type Choices, isDismissed } from '../../core/user/choices.ts';
import type { RunContext } from '../../core/user/run-context.ts';
import { UserEnvironment } from '../lessons/environment.ts';
import { Habits } from '../lessons/habits.ts';
import type { LessonSuggestion } from '../lessons/lesson.ts';
import { discouragedEntries, LESSONS, rankLessons, suggestLessons } from '../lessons/suggest.ts';
import { backtest, type Estimate } from './backtest.ts';
import { Chooser, type Limits } from './chooser.ts';
import { type Constraints, constraintsFor } from './constraints.ts';
import { withOnlyFolder } from './only-folder.ts';
import { ownedShortcuts } from './owned.ts';
import { longFormsTyped, type Owned, type Reminder, wasAvailable } from './reminders.ts';
import { type Suggestion, toSuggestion } from './suggestion.ts';

/** Habits older than this many entries weigh next to nothing, so choosing looks no further back. */
const CHOOSING_WINDOW = 50_000;
const MAX_REMINDERS = 5;

/** The offline suggestions for one history. Uses and savings are counted over all of it. */
export class Suggester {
  readonly run: RunContext;
  readonly constraints: Constraints;
  readonly env: UserEnvironment;
  readonly habits: Habits;
  private readonly choices: Choices;
  private readonly limits: Limits;
  private readonly replay: Replay;
  private readonly recent: Replay;
  private readonly chooser: Chooser;

  /** With `part`, shortcuts are chosen and counted for those entries alone. */
  static async create(run: RunContext, limits: Limits, part?: Replay): Promise<Suggester> {
    return new Suggester(run, limits, await ownedShortcuts(run), await run.choices(), part ?? run.replay);
  }

  private constructor(run: RunContext, limits: Limits, owned: Owned[], choices: Choices, replay: Replay) {
    const { corpus } = run;
    this.replay = replay;
    this.run = run;
    this.limits = limits;
    this.choices = choices;
    this.env = new UserEnvironment(run);
    this.habits = new Habits(run);
    const discouraged = new Set(discouragedEntries(this.habits, this.env).map((entry) => lineOf(corpus, entry)));
    this.constraints = constraintsFor(run, owned, choices, discouraged);
    this.recent =
      replay.corpus.history.ids.length <= CHOOSING_WINDOW
        ? replay
        : new Replay(withHistory(corpus, sliceHistory(replay.corpus.history, -CHOOSING_WINDOW)));
    this.chooser = new Chooser(this.recent, this.constraints, limits);
  }

  suggestions(): Suggestion[] {
    return this.chooser
      .choose()
      .flatMap((shortcut) => withOnlyFolder(shortcut, this.run.replay) ?? [])
      .map((shortcut) => toSuggestion(shortcut, this.replay.uses(shortcut), this.constraints.shell))
      .sort((a, b) => b.keystrokesSaved - a.keystrokesSaved);
  }

  /** A lesson that would define what one of `suggestions` does is left to that shortcut. */
  lessons(suggestions: Suggestion[]): LessonSuggestion[] {
    const wanted = suggestLessons(this.habits, this.env).filter(
      ({ id, change }) =>
        !isDismissed(this.choices, 'lesson', id) &&
        !suggestions.some(({ name }) => change?.to === 'block' && change.defines === name),
    );
    const isKnown = (id: string): boolean =>
      LESSONS.some((lesson) => lesson.id === id && lesson.isTaughtOnce) &&
      this.choices.taught.some((taught) => taught.id === id);
    return rankLessons(wanted.map((offer) => (isKnown(offer.id) ? { ...offer, minor: true } : offer)));
  }

  estimate(): Estimate | null {
    return backtest(this.chooser);
  }

  reminders(): Reminder[] {
    const { owned, isDismissed: isUnwanted } = this.constraints;
    return longFormsTyped(this.recent, owned, wasAvailable(this.recent, owned))
      .filter(({ typedInFull }, index) => !isUnwanted(owned[index]!) && typedInFull >= this.limits.minFrequency)
      .sort((a, b) => b.keystrokesSaved - a.keystrokesSaved)
      .slice(0, MAX_REMINDERS);
  }
}
