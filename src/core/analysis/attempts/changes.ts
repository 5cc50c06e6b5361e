import { distance } from 'fastest-levenshtein';
import { TAKES_SUBCOMMAND } from '../../../shells/syntax/subcommands.ts';
import { isSwap } from '../../../shells/syntax/typos.ts';
import { withoutSudo } from '../../../shells/syntax/wrappers.ts';

/**
 * How a line differs from the try before it. `corrected`: the same thing said another way. `varied`: options or words
 * were added or removed. `value`: one word replaced another, as in a list of files.
 */
export type LineChange = 'none' | 'corrected' | 'varied' | 'value' | 'unrelated';

const PROGRAM_VERSION = /^(python|pip)[\d.]+/;
const PUNCTUATION = /[!-/:-@[-`{-~]+/g;
const ASKS_FOR_HELP = / (?:-h|--help|--version)$/;
const NOT_DIGITS = /\D+/g;
/** Subcommands that only display something, so varying their options is no sign of failure. */
export const VIEWERS: string[] = 'log diff show status blame reflog shortlog ls-files ls-tree cat-file'.split(' ');
/** These exit with a failure status to answer "no". */
const QUESTION = /^(?:git grep|[ef]?grep|rg|ag|pgrep|diff|cmp|test) /;
const LONGEST_LINE = 1000;
const SHORTEST_MISSPELT = 4;

export function isViewer(line: string): boolean {
  const [program, subcommand = ''] = line.split(' ', 2);
  return TAKES_SUBCOMMAND.has(program!) && VIEWERS.includes(subcommand);
}

export function isQuestion(line: string): boolean {
  return QUESTION.test(line);
}

export function changeBetween(before: string, after: string): LineChange {
  if (before === after) return 'none';
  if (before.length > LONGEST_LINE || after.length > LONGEST_LINE) return 'unrelated';
  const old = wordsIn(before);
  const now = wordsIn(after);
  const removed = old.filter((word) => !now.includes(word));
  const added = now.filter((word) => !old.includes(word));
  if (removed.length + added.length === 0)
    return before.replaceAll(' ', '') === after.replaceAll(' ', '') ? 'none' : 'corrected';
  const removedLetters = lettersOf(removed);
  const addedLetters = lettersOf(added);
  if (removedLetters === addedLetters) return isRespelling(removed, added, removedLetters) ? 'corrected' : 'value';
  if (removed.length === 1 && added.length === 1 && isMisspelling(removedLetters, addedLetters)) return 'corrected';
  const variation = withoutSudo(after) !== after && withoutSudo(before) === before ? 'corrected' : 'varied';
  if (!removed.some(isOperand) && !added.some(isOperand)) return variation;
  if (lettersOf(removed.filter(isOperand)) === lettersOf(added.filter(isOperand))) return 'corrected';
  // Do not count the subcommand as a shared word.
  const named = Number(TAKES_SUBCOMMAND.has(old[0]!));
  const kept = old.length - removed.length - named;
  if (kept < 2 || 2 * kept < Math.min(old.length, now.length) - named) return 'unrelated';
  if (removed.some(isOperand) && added.length > 0) return 'value';
  return variation;
}

/**
 * Whether `after` still does what `before` set out to do. A line with other operands is another task, and one that only
 * leaves words out or asks for help has given the task up.
 */
export function isFixOf(after: string, before: string): boolean {
  if (wraps(after, before)) return true;
  const change = changeBetween(before, after);
  if (change !== 'varied') return change === 'corrected';
  if (ASKS_FOR_HELP.test(after)) return false;
  const [old, now] = [wordsIn(before), wordsIn(after)];
  if (old.every((word) => now.includes(word))) return true;
  // Where other options replace the first ones, only the same file or address shows that the task is the same.
  return now.length >= old.length && old.slice(1).some((word) => isOperand(word) && /[./:@]/.test(word));
}

/** Whether `after` holds all that `before` said, inside another command such as `sudo sh -c '…'`. */
export function wraps(after: string, before: string): boolean {
  const inner = lettersOf(wordsIn(before));
  const outer = lettersOf(wordsIn(after));
  return before.includes(' ') && outer.length > inner.length && outer.endsWith(inner);
}

function wordsIn(line: string): string[] {
  return withoutSudo(line).replace(PROGRAM_VERSION, '$1').split(' ').filter(Boolean);
}

function lettersOf(words: string[]): string {
  return words.join('').replace(PUNCTUATION, '').toLowerCase();
}

function isOperand(word: string): boolean {
  return word[0] !== '-';
}

/** `HEAD^` and `HEAD^^` are two commits, and `-d` and `-D` two options. */
function isRespelling(removed: string[], added: string[], letters: string): boolean {
  if (removed.length !== 1 || added.length !== 1) return true;
  return letters.length > 1 && !`${removed}${added}`.includes('^');
}

/** Whether two words differ by a typo. `part1` and `part2`, or `test_a` and `test_b`, are different names instead. */
function isMisspelling(typed: string, meant: string): boolean {
  if (Math.min(typed.length, meant.length) < SHORTEST_MISSPELT || Math.abs(typed.length - meant.length) > 1)
    return false;
  if (typed.replace(NOT_DIGITS, '') !== meant.replace(NOT_DIGITS, '')) return false;
  return typed.length === meant.length ? isSwap(typed, meant) : distance(typed, meant) === 1;
}
