import { type Replay, savedTogether } from '../../core/analysis/replay.ts';
import { NoHistory } from '../../core/history/locate.ts';
import type { ShellSetup } from '../../core/startup/setup.ts';
import { takenInFile } from '../../core/startup/taken.ts';
import { readChoices } from '../../core/user/choices.ts';
import { saveDismissed, saveTaught } from '../../core/user/choices-file.ts';
import { askedShell, type SourceOptions } from '../../core/user/options.ts';
import { ShellSetupLoader } from '../../core/user/setup-loader.ts';
import { loadUser, type UserContext } from '../../core/user/user.ts';
import type { Plan } from '../../edits/plan.ts';
import { runPlan } from '../../edits/run-plan.ts';
import { bash } from '../../shells/bash/bash.ts';
import { loginShell } from '../../shells/index.ts';
import { isValidName } from '../../shells/syntax/shortcut.ts';
import { CoachError } from '../../system/errors.ts';
import type { Reporter } from '../../system/reporter.ts';
import { tryReadText } from '../../system/text.ts';
import { applyTarget } from '../aliases/choose-file.ts';
import {
  type LoadStatus,
  loadStatusOf,
  loginWarnings,
  needsLoader,
  stageLoader,
  terminalRc,
} from '../aliases/loading.ts';
import { learnCorrections } from '../corrections/learn.ts';
import { confirmHooks, type InstalledHooks, installHooks, secretCopyWarnings } from '../hooks/install.ts';
import { hooksFile } from '../hooks/script.ts';
import type { LessonSuggestion } from '../lessons/lesson.ts';
import { applyPicks } from '../shortcuts/apply-picks.ts';
import type { Limits } from '../shortcuts/chooser.ts';
import { contextWithApplied } from '../shortcuts/owned.ts';
import { Suggester } from '../shortcuts/suggester.ts';
import type { Suggestion } from '../shortcuts/suggestion.ts';
import { dismissalOf, hooksQuestion, type RoundQuestion, recordOf, roundItems, type Tip } from './items.ts';

const LIMITS: Limits = { minFrequency: 5, top: 10 };

export type RoundAnswer = 'yes' | 'not now' | 'never' | 'failed';

/** Masks the secrets in history files, which is the work of a layer above this one. */
export interface Masker {
  canMask(user: UserContext): boolean;
  mask(user: UserContext, setupLoader: ShellSetupLoader): Promise<{ backups: string[]; warnings: string[] }>;
}

/** What a round wrote. */
export interface Outcome {
  shortcuts: Suggestion[];
  /** What the shortcuts would have saved together, with each line counted once. */
  keystrokesSaved: number;
  lessons: LessonSuggestion[];
  files: string[];
  /** The backups of the histories that were masked. */
  backups: string[];
  warnings: string[];
  hooks?: InstalledHooks;
  /** Whether a new shell has the hooks, where one was asked. */
  hasHooks?: boolean;
  /** Whether a new shell has what went into the block, where anything did. */
  loading?: LoadStatus;
}

interface Context {
  /** Missing on a machine that has no history yet. */
  user?: UserContext;
  setup: ShellSetup;
  setupLoader: ShellSetupLoader;
  reporter: Reporter;
  masker: Masker;
}

/** One guided round. Each yes is checked at once. All are written as one plan when the round ends or is stopped. */
export class Round {
  readonly user: UserContext | undefined;
  readonly questions: RoundQuestion[] = [];
  readonly tips: Tip[] = [];
  readonly answers = new Map<RoundQuestion, RoundAnswer>();
  /** The file that takes the block. */
  readonly file: string;
  readonly outcome: Outcome = { shortcuts: [], keystrokesSaved: 0, lessons: [], files: [], backups: [], warnings: [] };

  private readonly context: Context;
  private replay: Replay | undefined;

  static async start(options: SourceOptions & Partial<Limits>, reporter: Reporter, masker: Masker): Promise<Round> {
    const setupLoader = new ShellSetupLoader(options, reporter);
    const user = await loadUser(options, reporter, setupLoader).catch((error) => {
      if (error instanceof NoHistory && !options.historyFile) return undefined;
      throw error;
    });
    const setup = user?.setup ?? (await setupLoader.of(askedShell(options) ?? loginShell() ?? bash));
    const round = new Round({ user, setup, setupLoader, reporter, masker });
    if (user) learnCorrections(user, options);
    if (user) await round.findItems(user, { ...LIMITS, minFrequency: options.minFrequency ?? LIMITS.minFrequency });
    else round.questions.push(...(await hooksQuestion(setup, await readChoices())));
    return round;
  }

  private constructor(context: Context) {
    this.context = context;
    this.user = context.user;
    this.file = applyTarget(context.setup);
  }

  private async findItems(user: UserContext, limits: Limits): Promise<void> {
    const run = await contextWithApplied(user);
    const { questions, tips } = await roundItems(await Suggester.create(run, limits), {
      canMask: this.context.masker.canMask(user),
      canApply: (offer) =>
        this.rehearse({ kind: 'lesson', offer }).catch((error) => {
          if (error instanceof CoachError) return false;
          throw error;
        }),
    });
    this.questions.push(...questions);
    this.tips.push(...tips);
    this.replay = run.replay;
  }

  /** The file that a yes to the hooks writes. */
  get hooksFile(): string {
    return hooksFile(this.context.setup.shell);
  }

  /** The start-up file that gains a line, where nothing loads `file` yet. */
  rcToChange(file: string): string | undefined {
    return needsLoader(file, this.context.setup) ? terminalRc(this.context.setup) : undefined;
  }

  /** False where the user stopped it. */
  get isComplete(): boolean {
    return this.answers.size === this.questions.length;
  }

  private get accepted(): RoundQuestion[] {
    return this.questions.filter((item) => this.answers.get(item) === 'yes');
  }

  /** Why a shortcut cannot take this name, or undefined where it can. */
  nameProblem(name: string): string | undefined {
    if (!isValidName(name)) return 'Start with a letter, and use letters, digits, dashes and underscores.';
    const isOurs = this.accepted.some((item) => item.kind === 'shortcut' && item.suggestion.name === name);
    const owner = isOurs
      ? 'a shortcut that you just accepted'
      : takenInFile(this.context.setup, this.file, tryReadText(this.file))(name);
    return owner && `${name} is already ${owner}.`;
  }

  /** Throws where the item cannot be written, and keeps what was accepted before. */
  async accept(item: RoundQuestion): Promise<void> {
    if (item.kind !== 'secret') await this.rehearse(item);
    this.answers.set(item, 'yes');
  }

  postpone(item: RoundQuestion): void {
    this.answers.set(item, 'not now');
  }

  async dismiss(item: RoundQuestion): Promise<void> {
    await saveDismissed([dismissalOf(item, this.context.setup.shell)]);
    this.answers.set(item, 'never');
  }

  fail(item: RoundQuestion, { message, fix }: CoachError): void {
    this.answers.set(item, 'failed');
    this.outcome.warnings.push(`${message} ${fix}`);
  }

  /** Masks first, so that an undo takes back what was added and leaves the secrets masked. */
  async finish(): Promise<void> {
    const secret = this.accepted.find(({ kind }) => kind === 'secret');
    if (secret) await this.mask(secret);
    const items = this.accepted.filter(({ kind }) => kind !== 'secret');
    if (items.length > 0) await this.write(items);
  }

  /** Notes what the user was told, so that the next round moves on. */
  async remember(items: Tip[]): Promise<void> {
    const records = items.flatMap((item) => recordOf(item) ?? []);
    if (records.length > 0) await saveTaught(records, new Date());
  }

  private async mask(item: RoundQuestion): Promise<void> {
    const { user, masker, setupLoader, reporter } = this.context;
    await reporter.startProgress('Masking the secrets');
    try {
      const { backups, warnings } = await masker.mask(user!, setupLoader);
      this.outcome.backups = backups;
      this.outcome.warnings.push(...warnings);
    } catch (error) {
      if (!(error instanceof CoachError)) throw error;
      this.fail(item, new CoachError(`The secrets were not masked. ${error.message}`, error.fix));
    }
  }

  /** Writes the items, and asks a new shell whether it has them. */
  private async write(items: RoundQuestion[]): Promise<void> {
    const { file, outcome, replay } = this;
    const { setup, setupLoader, reporter } = this.context;
    const { plan, result } = await runPlan({}, (staged) => this.stage(staged, items));
    const { names, ...written } = result;
    Object.assign(outcome, written, { files: plan.edits.map((edit) => edit.file) });
    if (replay) outcome.keystrokesSaved = savedTogether(replay, written.shortcuts);
    const hookNotes = written.hooks ? [...written.hooks.notes, ...secretCopyWarnings(written.hooks)] : [];
    outcome.warnings.push(...plan.warnings, ...hookNotes);
    if (!names && !written.hooks) return;
    await reporter.startProgress(`Checking in a new ${setup.shell.name}`);
    const after = await setupLoader.reload(setup.shell);
    if (names) outcome.loading = loadStatusOf(file, names, setup, after);
    else outcome.warnings.push(...loginWarnings(hooksFile(setup.shell), after));
    if (written.hooks) outcome.hasHooks = await confirmHooks(after);
  }

  /** Whether writing the item would change a file. Throws where it cannot be written. */
  private async rehearse(item: RoundQuestion): Promise<boolean> {
    const { plan } = await runPlan({ dryRun: true }, (staged) => this.stage(staged, [item]));
    return plan.edits.length > 0;
  }

  private async stage(
    plan: Plan,
    items: RoundQuestion[],
  ): Promise<Pick<Outcome, 'shortcuts' | 'lessons' | 'hooks'> & { names?: string[] }> {
    const { file } = this;
    const { setup } = this.context;
    const shortcuts = items.flatMap((item) => (item.kind === 'shortcut' ? item.suggestion : []));
    const lessons = items.flatMap((item) => (item.kind === 'lesson' ? item.offer : []));
    const { names } = await applyPicks(plan, { shortcuts, lessons }, setup, file, { ownFile: false, now: new Date() });
    if (names && needsLoader(file, setup)) await stageLoader(plan, file, 'Shortcuts', setup);
    const parts = items.find((item) => item.kind === 'hooks')?.parts;
    return { shortcuts, lessons, names, hooks: parts && (await installHooks(plan, setup, parts)) };
  }
}
