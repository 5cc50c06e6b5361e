import { type Corpus, follows, lineOf, lineWords, programOf, wordAt } from '../../core/analysis/corpus.ts';
import { commandAt, hasFailed } from '../../core/history/history.ts';
import type { RunContext } from '../../core/user/run-context.ts';
import { groupBy, sum } from '../../system/collections.ts';

/** Older entries say little about how someone works today. */
const WINDOW = 20_000;
/** The newest share of those entries is recent. A short history is all recent. */
const RECENT = { share: 0.5, entries: 500 };

/** One entry of a history. */
export class HistoryEntry {
  readonly entry: number;
  private readonly corpus: Corpus;

  constructor(corpus: Corpus, entry: number) {
    this.corpus = corpus;
    this.entry = entry;
  }

  /** Equal for entries that run the same words. */
  get id(): number {
    return lineOf(this.corpus, this.entry);
  }

  /** With its aliases written out. */
  get line(): string {
    return this.corpus.lines[this.id]!;
  }

  get typed(): string {
    return commandAt(this.corpus.history, this.entry);
  }

  get program(): string {
    return programOf(this.corpus, this.id);
  }

  /** The words and operators of `line`, with their quotes. */
  get words(): string[] {
    return lineWords(this.corpus, this.id);
  }

  /** False also where the history does not know. */
  get failed(): boolean {
    return hasFailed(this.corpus.history, this.entry);
  }

  /** The folder that it ran in, where the history knows. */
  get folder(): string | undefined {
    return this.corpus.history.outcomes[this.entry]?.folder;
  }

  /** Seconds since 1970, or 0. */
  get time(): number {
    return this.corpus.history.times[this.entry]!;
  }

  /** What was typed straight afterwards, in the same shell and without a long pause. */
  get next(): HistoryEntry | undefined {
    const { history } = this.corpus;
    const isNext = this.entry + 1 < history.ids.length && follows(history, this.entry, this.entry + 1);
    return isNext ? new HistoryEntry(this.corpus, this.entry + 1) : undefined;
  }

  get previous(): HistoryEntry | undefined {
    const isPrevious = this.entry > 0 && follows(this.corpus.history, this.entry - 1, this.entry);
    return isPrevious ? new HistoryEntry(this.corpus, this.entry - 1) : undefined;
  }

  /** The first of the next `reach` entries that passes the test. */
  findNext(reach: number, passes: (later: HistoryEntry) => boolean): HistoryEntry | undefined {
    const { next } = this;
    if (!next || reach === 0) return undefined;
    return passes(next) ? next : next.findNext(reach - 1, passes);
  }
}

/** The newest entries of a history, failed and repeated ones too, for lessons to look through. All lists are oldest first. */
export class Habits {
  readonly run: RunContext;
  readonly corpus: Corpus;
  /** The entries looked at are those from `first` up to `end`. */
  readonly first: number;
  readonly end: number;
  /** A habit that has not shown since this entry was given up. */
  readonly firstRecent: number;
  private readonly byProgram = new Map<number, number[]>();
  private readonly groups = new WeakMap<number[], Map<number, number[]>>();

  constructor(run: RunContext) {
    const { corpus } = run;
    this.run = run;
    this.corpus = corpus;
    this.end = corpus.history.ids.length;
    this.first = Math.max(0, this.end - WINDOW);
    const recent = Math.max(RECENT.entries, Math.ceil(RECENT.share * (this.end - this.first)));
    this.firstRecent = Math.max(this.first, this.end - recent);
    for (let entry = this.first; entry < this.end; entry++) {
      const program = wordAt(corpus, lineOf(corpus, entry), 0);
      (this.byProgram.get(program) ?? this.byProgram.set(program, []).get(program)!).push(entry);
    }
  }

  /** The entries that start with any of these words, such as `git push`. It costs nothing where there are none. */
  runs(...starts: string[]): HistoryEntry[] {
    const entries = ([] as number[]).concat(...starts.map((start) => this.entriesOf(start)));
    return (starts.length > 1 ? entries.sort((a, b) => a - b) : entries).map((entry) => this.at(entry));
  }

  private entriesOf(start: string): number[] {
    const [program = -2, ...rest] = start.split(' ').map((word) => this.corpus.vocabulary.find(word) ?? -2);
    if (rest.includes(-2)) return [];
    return rest.reduce(
      (kept, word, index) => this.byWord(kept, index + 1).get(word) ?? [],
      this.byProgram.get(program) ?? [],
    );
  }

  /** Many lessons ask about git, so its entries are sorted by subcommand only once. */
  private byWord(entries: number[], index: number): Map<number, number[]> {
    const { corpus, groups } = this;
    if (!groups.has(entries))
      groups.set(
        entries,
        groupBy(entries, (entry) => wordAt(corpus, lineOf(corpus, entry), index)),
      );
    return groups.get(entries)!;
  }

  /** Every first word that was typed. */
  programs(): string[] {
    return [...this.byProgram.keys()].map((word) => this.corpus.vocabulary.values[word] ?? '');
  }

  at(entry: number): HistoryEntry {
    return new HistoryEntry(this.corpus, entry);
  }
}

/** The keys that these lines took, with Enter. */
export function keystrokesOf(occurrences: HistoryEntry[]): number {
  return sum(occurrences, ({ typed }) => typed.length + 1);
}
