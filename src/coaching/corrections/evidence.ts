import { distance } from 'fastest-levenshtein';
import { commandAt, type History, isFailure } from '../../core/history/history.ts';
import { isSwap } from '../../shells/syntax/typos.ts';

/** How the lines with one beginning have ended. */
export interface Tally {
  succeeded: number;
  /** Runs without a status, as in a shell's own history file. */
  unknown: number;
}

/** Enough for `sudo npm run test`. */
export const LEADING_WORDS = 4;
const LONGEST_LINE = 300;
/** A success repairs up to this many failures in a row before it. */
const MAX_TRIES = 3;

/** What a history shows about which lines work, and about what repaired those that did not. */
export class Evidence {
  /** By the first one to four words of a line. */
  readonly beginnings = new Map<string, Tally>();
  /** For a line that failed, how often each similar line then succeeded. A program that was swapped has an entry too. */
  readonly repairs = new Map<string, Map<string, number>>();
  /** How often each whole line has succeeded. */
  readonly successes = new Map<string, number>();
  private readonly lastFailures = new Map<number, string[]>();

  static of(history: History): Evidence {
    const evidence = new Evidence();
    for (let entry = 0; entry < history.ids.length; entry++)
      evidence.add(commandAt(history, entry), history.outcomes[entry]?.exit, history.sessions[entry]!);
    return evidence;
  }

  add(line: string, exit: number | undefined, session: number): void {
    const failures = this.lastFailures.get(session) ?? [];
    this.lastFailures.delete(session);
    if (!isCorrectable(line)) return;
    if (isFailure(exit)) {
      this.lastFailures.set(session, [...failures, line].slice(-MAX_TRIES));
      return;
    }
    // A server that was stopped with Ctrl-C did start, so it counts like a run without a status.
    for (const beginning of beginningsOf(line)) {
      const tally = this.beginnings.get(beginning) ?? { succeeded: 0, unknown: 0 };
      tally[exit === 0 ? 'succeeded' : 'unknown']++;
      this.beginnings.set(beginning, tally);
    }
    if (exit !== 0) return;
    this.successes.set(line, (this.successes.get(line) ?? 0) + 1);
    for (const failed of new Set(failures)) {
      if (!isSimilar(failed, line)) continue;
      this.addRepair(failed, line);
      const [program, replacement] = [failed, line].map((text) => text.split(' ', 1)[0]!) as [string, string];
      if (program !== failed && line === replacement + failed.slice(program.length))
        this.addRepair(program, replacement);
    }
  }

  private addRepair(failed: string, repair: string): void {
    const repairs = this.repairs.get(failed) ?? new Map<string, number>();
    this.repairs.set(failed, repairs.set(repair, (repairs.get(repair) ?? 0) + 1));
  }

  tally(beginning: string): Tally {
    return this.beginnings.get(beginning) ?? { succeeded: 0, unknown: 0 };
  }
}

/** A correction is shown on one line, and stored in a row of tab-separated fields. */
export function isCorrectable(line: string): boolean {
  return line.length <= LONGEST_LINE && !/\p{C}/u.test(line);
}

/** `git`, `git stash` and `git stash pop` for the line `git stash pop`. The hooks split a line in the same way. */
export function beginningsOf(line: string): string[] {
  const words = line.split(' ', LEADING_WORDS);
  return words.map((_, index) => words.slice(0, index + 1).join(' '));
}

/** A repair adds words, replaces the program alone, or changes little of its arguments. Anything else is moving on. */
function isSimilar(failed: string, next: string): boolean {
  const [words, nextWords] = [failed.split(' '), next.split(' ')];
  if (words.every((word) => nextWords.includes(word))) return failed !== next;
  if (words[0] === nextWords[0]) return distance(failed, next) <= failed.length / 4;
  const hasSameArguments = words.slice(1).join() === nextWords.slice(1).join();
  return hasSameArguments && (words.length > 1 || isOneEdit(failed, next));
}

/** One character added, dropped or replaced, or two swapped. */
export function isOneEdit(typed: string, meant: string): boolean {
  return Math.abs(typed.length - meant.length) <= 1 && (distance(typed, meant) === 1 || isSwap(typed, meant));
}
