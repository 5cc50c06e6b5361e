import type { Corpus } from './corpus.ts';

export interface Struggle {
  /** Whole lines as typed, in order, detours included. */
  attempts: string[];
  /** The try that ended it, or null where that one failed too. */
  resolved: string | null;
  /** Whether an exit status shows that `resolved` worked. Otherwise it is only the last try. */
  confirmed: boolean;
  /** How many of the attempts are not detours. */
  tries: number;
  /** On how many days it was fought; 1 where the history has no timestamps. */
  days: number;
  lastEntry: number;
}

/** Runs of near-identical attempts, best first. */
export function findStruggles(corpus: Corpus): Struggle[] {
  const { commands, ids, failed } = corpus.history;
  return findRuns(corpus)
    .map((run) => ({ run, weight: troubleIn(corpus, run) }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight)
    .map(({ run }) => {
      const last = run.at(-1)!;
      return {
        attempts: run.map((entry) => commands[ids[entry]!]!),
        resolved: failed[last] ? null : commands[ids[last]!]!,
        confirmed: !failed[last] && run.some((entry) => failed[entry]),
        tries: run.length,
        days: 1,
        lastEntry: last,
      };
    });
}

const NEWEST_ENTRIES = 20_000;

function findRuns({ history, lineOfCommand, words, starts, vocabulary }: Corpus): number[][] {
  const sudo = vocabulary.values.indexOf('sudo');
  const runs: number[][] = [];
  let run: number[] = [];
  let previous = -1;
  for (let entry = Math.max(0, history.ids.length - NEWEST_ENTRIES); entry < history.ids.length; entry++) {
    const start = starts[lineOfCommand[history.ids[entry]!]!]!;
    const program = words[words[start] === sudo ? start + 1 : start]!;
    if (program !== previous) run = [];
    previous = program;
    if (run.push(entry) === 3) runs.push(run);
  }
  return runs;
}

function troubleIn({ history: { commands, ids } }: Corpus, run: number[]): number {
  const typed = [...new Set(run.map((entry) => commands[ids[entry]!]!))];
  const bare = new Set(typed.map((line) => line.replace(/^sudo |\W/g, '')));
  return typed.length >= 3 && bare.size === 1 ? typed.length : 0;
}
