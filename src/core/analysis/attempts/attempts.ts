import { groupBy, sum } from '../../../system/collections.ts';
import { localDay } from '../../../system/dates.ts';
import type { History } from '../../history/history.ts';
import { commandAt, hasFailed, hasSucceeded } from '../../history/history.ts';
import type { EntryIndex } from '../../history/indexes.ts';
import { type Corpus, follows, lineOf } from '../corpus.ts';
import { TRACK_RECORD } from '../track-records.ts';
import { type Chain, findChains, MIN_SIGNS } from './chains.ts';
import { changeBetween, isQuestion, isViewer, wraps } from './changes.ts';

export interface RepeatedAttempts {
  /** Whole lines as typed, in order, detours included. */
  attempts: string[];
  /** The distinct tries, in the order that each was first typed. */
  spellings: string[];
  /** The spellings that never worked and were not used again. */
  abandoned: string[];
  /** The try that ended it, or null where that one failed too. */
  resolved: string | null;
  /** Whether an exit status shows that `resolved` worked. */
  confirmed: boolean;
  /** Whether the user came back to `resolved` later. Without this or `confirmed`, it may be where they gave up. */
  usedAgain: boolean;
  /** How many of the attempts are not detours. */
  tries: number;
  /** On how many days it happened; 1 where the history has no timestamps. */
  days: number;
  /** From the start of the first try to the end of the last. Absent where the history has no timestamps. */
  durationMs?: number;
  lastEntry: EntryIndex;
}

/** Consecutive tries of a chain that attempt the same command. */
interface Run {
  tries: EntryIndex[];
  detours: EntryIndex[];
  /** Corrections, failures and detours. */
  signs: number;
  /** New tries that changed options, which count only if the run also has one of `signs`. */
  variations: number;
}

/** Runs of near-identical attempts, best first. Runs that end in the same line are listed once. */
export function findRepeatedAttempts(corpus: Corpus): RepeatedAttempts[] {
  const { history } = corpus;
  const runs = findChains(corpus)
    .flatMap((chain) => runsIn(history, chain))
    .filter(({ signs, variations }) => signs > 0 && signs + variations / 2 >= MIN_SIGNS)
    .map((run) => withWrapper(history, run));
  return [...groupBy(runs, ({ tries }) => lineOf(corpus, tries.at(-1)!)).values()]
    .map((similar) => ({ found: attemptsOf(corpus, similar), signs: sum(similar, ({ signs }) => signs) }))
    .sort((a, b) => b.found.days - a.found.days || b.signs - a.signs || b.found.lastEntry - a.found.lastEntry)
    .map(({ found }) => found);
}

function runsIn(history: History, { tries, detours }: Chain): Run[] {
  const { ids } = history;
  const runs: Run[] = [{ tries: [tries[0]!], detours: [], signs: 0, variations: 0 }];
  for (let at = 1; at < tries.length; at++) {
    const before = tries[at - 1]!;
    const entry = tries[at]!;
    const line = commandAt(history, entry);
    const wasFine = history.outcomes[before]?.exit !== undefined && !hasFailed(history, before);
    const change = wasFine ? 'unrelated' : changeBetween(commandAt(history, before), line);
    const wentWrong = change !== 'none' && hasFailed(history, before) && !isQuestion(line);
    if (change === 'unrelated' || (change === 'value' && !wentWrong)) {
      runs.push({ tries: [entry], detours: [], signs: 0, variations: 0 });
      continue;
    }
    const run = runs.at(-1)!;
    // Reading the manual just before the first try counts too, once that try has needed correcting.
    const from = run.tries.length === 1 && change === 'corrected' ? (tries[at - 2] ?? -1) : before;
    const between = detours.filter((one) => one > from && one < entry && isRelevantTo(commandAt(history, one), line));
    const isNew = !run.tries.some((one) => ids[one] === ids[entry]);
    run.signs +=
      Number(isNew && (wentWrong || (change === 'corrected' && !isViewer(line)))) + Math.sign(between.length);
    if (isNew && change === 'varied' && !wentWrong) run.variations++;
    run.tries.push(entry);
    run.detours.push(...between);
  }
  return runs;
}

/** Any install may bring what was missing, but help counts only where it is about the same program. */
function isRelevantTo(detour: string, line: string): boolean {
  const words = detour.split(' ');
  if (words.includes('install')) return !line.includes(' install ');
  return !isViewer(line) && line.split(' ', 2).some((word) => words.includes(word));
}

/** The command that worked may start with another program, which puts it outside the chain. */
function withWrapper(history: History, run: Run): Run {
  const last = run.tries.at(-1)!;
  const next = last + 1;
  if (next === history.ids.length || !follows(history, last, next)) return run;
  return wraps(commandAt(history, next), commandAt(history, last)) ? { ...run, tries: [...run.tries, next] } : run;
}

/** The latest run represents the others. */
function attemptsOf(corpus: Corpus, similar: Run[]): RepeatedAttempts {
  const { history } = corpus;
  const { times, outcomes } = history;
  const { tries, detours } = similar.at(-1)!;
  const last = tries.at(-1)!;
  const spellingsOf = (entries: EntryIndex[]): string[] => [...new Set(entries.map((one) => commandAt(history, one)))];
  const isAbandoned = (entry: EntryIndex): boolean =>
    corpus.trackRecords[lineOf(corpus, entry)] !== TRACK_RECORD.worked && !isUsedAfter(corpus, entry, last);
  const dated = similar.map((run) => times[run.tries[0]!]!).filter((time) => time > 0);
  const [start, end] = [times[tries[0]!]!, times[last]!];
  return {
    attempts: [...tries, ...detours].sort((a, b) => a - b).map((entry) => commandAt(history, entry)),
    spellings: spellingsOf(tries),
    abandoned: spellingsOf(tries.filter(isAbandoned)),
    resolved: hasFailed(history, last) ? null : commandAt(history, last),
    confirmed: hasSucceeded(history, last),
    usedAgain: isUsedAfter(corpus, last, similar[0]!.tries.at(-1)!),
    tries: tries.length,
    days: dated.length > 1 ? new Set(dated.map((time) => localDay(time))).size : 1,
    durationMs: start > 0 && end > 0 ? Math.round(1000 * (end - start)) + (outcomes[last]?.durationMs ?? 0) : undefined,
    lastEntry: last,
  };
}

/** Whether the line of `entry` counts as a use anywhere after `end`. */
function isUsedAfter(corpus: Corpus, entry: EntryIndex, end: EntryIndex): boolean {
  return corpus.lastEntry[lineOf(corpus, entry)]! > end;
}
