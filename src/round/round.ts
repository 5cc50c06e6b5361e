import { applyTarget } from '../aliases/choose-file.ts';
import { addLoader, isRead, type Loading, loadingOf, terminalRc } from '../aliases/loading.ts';
import type { Edit } from '../aliases/write-block.ts';
import { findStruggles } from '../analysis/struggles.ts';
import type { Listener } from '../files/listener.ts';
import type { Offer } from '../lessons/lesson.ts';
import { type Installed, installHooks } from '../live/install.ts';
import { saveDismissed, saveTaught } from '../person/choices-file.ts';
import type { SourceOptions } from '../person/options.ts';
import { loadPerson, type Person } from '../person/person.ts';
import { Setups } from '../person/setups.ts';
import type { HookPart } from '../shells/hooks.ts';
import { takenNames } from '../startup/taken.ts';
import { applyPicks } from '../suggest/apply-picks.ts';
import type { Limits } from '../suggest/chooser.ts';
import type { Reminder } from '../suggest/reminders.ts';
import { suggesterFor } from '../suggest/suggester-for.ts';
import type { Suggestion } from '../suggest/suggestion.ts';
import { isValidName } from '../syntax/shortcut.ts';
import { dismissalOf, type RoundItem, roundItems } from './items.ts';

const LIMITS: Limits = { minFrequency: 5, top: 10 };

const ASKING_A_MODEL = 'ask-model';

/** What a round came to. */
export interface Outcome {
  shortcuts: Suggestion[];
  lessons: Offer[];
  /** Their own, which they mean to use. */
  reminders: Reminder[];
  files: string[];
  hooks?: Installed;
  /** How many struggles a model could explain, where that is worth a mention. */
  struggles: number;
  /** Whether a new shell has what went into the block, where anything did. */
  loading?: Loading;
}

/** One guided round. Each yes is written and loaded at once, so that stopping loses nothing, and one undo takes back all. */
export class Round {
  readonly person: Person;
  readonly items: RoundItem[];
  /** The file that takes the block. */
  readonly file: string;
  readonly outcome: Outcome = { shortcuts: [], lessons: [], reminders: [], files: [], struggles: 0 };

  readonly setups: Setups;
  private readonly listener: Listener;

  static async start(options: SourceOptions & Partial<Limits>, listener: Listener): Promise<Round> {
    const setups = new Setups(options, listener);
    const person = await loadPerson(options, listener, setups);
    const limits = { ...LIMITS, minFrequency: options.minFrequency ?? LIMITS.minFrequency };
    const suggester = await suggesterFor(person, limits);
    const round = new Round(person, await roundItems(person, suggester), setups, listener);
    if (!suggester.choices.taught.some(({ id }) => id === ASKING_A_MODEL))
      round.outcome.struggles = findStruggles(suggester.constraints.corpus).length;
    return round;
  }

  private constructor(person: Person, items: RoundItem[], setups: Setups, listener: Listener) {
    this.person = person;

    this.setups = setups;
    this.listener = listener;
    this.items = items;
    this.file = applyTarget(person.setup);
  }

  /** The start-up file that a yes adds a line to, where the block is not loaded yet. */
  get rcToChange(): string | undefined {
    return isRead(this.file, this.person.setup) ? undefined : terminalRc(this.person.setup);
  }

  /** Why a shortcut cannot take this name, or undefined where it can. */
  nameProblem(name: string): string | undefined {
    if (!isValidName(name)) return 'Start with a letter, and use letters, digits, dashes and underscores.';
    const isOurs = this.outcome.shortcuts.some((other) => other.name === name);
    const owner = isOurs ? 'a shortcut that you just took' : takenNames(this.person.setup)(name);
    return owner && `${name} is already ${owner}.`;
  }

  async accept(item: RoundItem): Promise<void> {
    if (item.kind === 'reminder') this.outcome.reminders.push(item.reminder);
    else if (item.kind === 'hooks') await this.installHooks(item.parts);
    else if (item.kind === 'shortcut') await this.write([item.suggestion], []);
    else if (item.kind === 'lesson' && item.offer.applies) await this.write([], [item.offer]);
    else if (item.kind === 'lesson') await saveTaught(item.offer.id, new Date());
  }

  /** A model is mentioned once. That is noted only after a yes, before which nothing is written. */
  async finish(): Promise<void> {
    if (this.outcome.loading) await this.confirm();
    if (this.outcome.struggles > 0 && this.outcome.files.length > 0) await saveTaught(ASKING_A_MODEL, new Date());
  }

  dismiss(item: RoundItem): Promise<void> {
    return saveDismissed([dismissalOf(item, this.person.shell)]);
  }

  private async write(shortcuts: Suggestion[], lessons: Offer[]): Promise<void> {
    const { file, outcome, person } = this;
    const options = { ownFile: false, now: new Date(), joined: outcome.files.length > 0 };
    const { edits, inBlock, warnings } = await applyPicks({ shortcuts, lessons }, person.setup, file, options);
    outcome.shortcuts.push(...shortcuts);
    outcome.lessons.push(...lessons);
    this.note(edits);
    for (const warning of warnings) this.listener.warn(warning);
    if (inBlock && !outcome.loading) await this.load();
  }

  private async installHooks(parts: HookPart[]): Promise<void> {
    const { outcome } = this;
    outcome.hooks = await installHooks(this.person.shell, parts, this.setups, {
      joined: outcome.files.length > 0,
    });
    this.note(outcome.hooks.edits);
    for (const note of outcome.hooks.notes) this.listener.warn(note);
  }

  private async load(): Promise<void> {
    const { remedy } = await this.confirm();
    if (!remedy) return;
    this.note([await addLoader(this.file, 'Shortcuts', await this.setups.of(this.person.shell), { joined: true })]);
  }

  /** Asks a new shell whether it has what was accepted. */
  async confirm(): Promise<Loading> {
    const { file, outcome, person } = this;
    const names = outcome.shortcuts.map(({ name }) => name);
    outcome.loading = loadingOf(file, names, person.setup, await this.setups.afresh(person.shell));
    return outcome.loading;
  }

  private note(edits: Edit[]): void {
    this.outcome.files = [
      ...new Set([...this.outcome.files, ...edits.flatMap(({ changed, file }) => (changed ? file : []))]),
    ];
  }
}
