import type { Shell } from '../../../shells/shell.ts';
import { findMistakes, type Mistake } from '../../mistakes/mistakes.ts';
import { isSafeToRecommend } from '../../safety/policies.ts';
import { holdsSecret } from '../../secrets/scrubber.ts';
import type { RepeatedAttempts } from './attempts.ts';
import { isFixOf } from './changes.ts';

/** Repeated attempts with a known way out: `resolved`, or where that is null, the fix of a mistake. */
export interface Struggle extends RepeatedAttempts {
  /** The try to compare with the way out. */
  firstTry: string;
  /** The well-known mistakes of `firstTry`. */
  mistakes: Mistake[];
}

/** A difference is hard to spot in longer lines. */
const LONGEST_LINE = 160;

/** The repeated attempts that are worth showing, best first. `expandForSafety` writes the user's aliases out. */
export function findStruggles(
  attempts: RepeatedAttempts[],
  shell: Shell,
  expandForSafety: (command: string) => string,
): Struggle[] {
  const mistakesOf = (line: string): Mistake[] => fixableMistakes(expandForSafety(line), shell);
  const isWayOut = (last: string, tried: string): boolean =>
    last.length <= LONGEST_LINE && isFixOf(last, tried) && isSafeToRecommend(expandForSafety(last), shell);
  return attempts.flatMap((found): Struggle[] => {
    const { resolved: last, confirmed, usedAgain } = found;
    const abandoned = found.abandoned.filter(({ length }) => length <= LONGEST_LINE);
    const mistaken = abandoned.find((line) => mistakesOf(line).length > 0);
    if (mistaken !== undefined) {
      const isCorrected = last !== null && isWayOut(last, mistaken) && (confirmed || mistakesOf(last).length === 0);
      const withoutLast = !isCorrected && { resolved: null, confirmed: false, usedAgain: false };
      return [{ ...found, ...withoutLast, firstTry: mistaken, mistakes: mistakesOf(mistaken) }];
    }
    if (last === null || !(confirmed || usedAgain)) return [];
    const firstTry = abandoned.find((line) => isWayOut(last, line));
    return firstTry === undefined ? [] : [{ ...found, firstTry, mistakes: [] }];
  });
}

/** The mistakes whose fix coach may recommend. A fix can hold a secret that the mistake hid, or that came from an alias. */
export function fixableMistakes(line: string, shell: Shell): Mistake[] {
  return findMistakes(line, shell).filter(({ fix }) => !holdsSecret(fix, shell) && isSafeToRecommend(fix, shell));
}
