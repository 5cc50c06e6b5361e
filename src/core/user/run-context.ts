import { findRepeatedAttempts, type RepeatedAttempts } from '../analysis/attempts/attempts.ts';
import { findStruggles, type Struggle } from '../analysis/attempts/struggles.ts';
import { buildCorpus, type Corpus } from '../analysis/corpus.ts';
import { findMisspellings, type Misspelling } from '../analysis/misspellings.ts';
import { Replay } from '../analysis/replay.ts';
import { type NameCheck, takenNames } from '../startup/taken.ts';
import type { Definition } from '../startup/trace.ts';
import { type Choices, readChoices } from './choices.ts';
import type { UserContext } from './user.ts';

/** What one run of coach derives from a user's history and set-up. Each part is computed once, on first use. */
export class RunContext {
  readonly user: UserContext;
  /** The aliases and functions that count as the user's. */
  readonly definitions: Definition[];
  readonly taken: NameCheck;
  private readonly cache: Partial<{
    corpus: Corpus;
    replay: Replay;
    misspellings: Misspelling[];
    attempts: RepeatedAttempts[];
    struggles: Struggle[];
    choices: Promise<Choices>;
  }> = {};

  constructor(user: UserContext, definitions: Definition[] = user.setup.definitions) {
    this.user = user;
    this.definitions = definitions;
    this.taken = takenNames(user.setup, definitions);
  }

  get corpus(): Corpus {
    this.cache.corpus ??= buildCorpus(this.user.history, this.user.shell, this.user.expandForCounting);
    return this.cache.corpus;
  }

  get replay(): Replay {
    this.cache.replay ??= new Replay(this.corpus);
    return this.cache.replay;
  }

  get misspellings(): Misspelling[] {
    this.cache.misspellings ??= findMisspellings(this.corpus, (name) => this.taken(name) !== undefined);
    return this.cache.misspellings;
  }

  get attempts(): RepeatedAttempts[] {
    this.cache.attempts ??= findRepeatedAttempts(this.corpus);
    return this.cache.attempts;
  }

  get struggles(): Struggle[] {
    this.cache.struggles ??= findStruggles(this.attempts, this.user.shell, this.user.expandForSafety);
    return this.cache.struggles;
  }

  /** What the user has dismissed or been shown. The demo ignores the real user's choices. */
  choices(): Promise<Choices> {
    this.cache.choices ??= this.user.demo ? Promise.resolve({ dismissed: [], taught: [] }) : readChoices();
    return this.cache.choices;
  }
}
