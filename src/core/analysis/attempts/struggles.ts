import type { Shell } from '../../../shells/shell.ts';
import { anyOf } from '../../../shells/syntax/name-set.ts';
import { withoutSudo } from '../../../shells/syntax/wrappers.ts';
import { findMistakes, type Mistake } from '../../mistakes/mistakes.ts';
import { MANUALS, PRINTERS, TEXT_SEARCHERS } from '../../programs/programs.ts';
import { isSafeToRecommend } from '../../safety/policies.ts';
import { findSecrets } from '../../secrets/scrubber.ts';
import { MASK } from '../../secrets/secret.ts';
import type { RepeatedAttempts } from './attempts.ts';
import { changesUsage, restates } from './changes.ts';

/** Repeated attempts in which two lines show what went wrong and what fixed it. */
export interface Struggle extends RepeatedAttempts {
  resolved: string;
  /** The try to compare with `resolved`. */
  firstTry: string;
  /** The well-known mistakes of `firstTry`. */
  mistakes: Mistake[];
}

/** A difference is hard to spot in longer lines. */
const LONGEST_LINE = 160;
/** One correction is no struggle, unless it took the manual or an exit status shows a failure. */
const MIN_SPELLINGS = 3;
/** A line as short as `uname -a` is not worth keeping. */
const BARE = /^\S+(?: \.| -\w)?$/;
const ASKS_ABOUT_ITSELF = /\s(?:--?(?:version|help)|version|help)$|^\S+ -[vVh]$/;
const ASKS_FOR_HELP = /\s(?:--)?help\b/i;
/** People vary a search or an `echo` to see what comes out, and not because it failed. */
const EXPERIMENT = new RegExp(`(?:^|\\| *|^git )${anyOf(TEXT_SEARCHERS)} |^${anyOf(PRINTERS)} [^>|]*$`);

/** The repeated attempts that are worth showing, best first. `expandForSafety` writes the user's aliases out. */
export function findStruggles(
  attempts: RepeatedAttempts[],
  shell: Shell,
  expandForSafety: (command: string) => string,
): Struggle[] {
  return attempts.flatMap((found) => {
    const { resolved } = found;
    if (resolved === null || !saysSomething(resolved)) return [];
    const mistakesOf = (line: string): Mistake[] => fixableMistakes(expandForSafety(line), shell);
    const mistaken = found.spellings.find(
      (line) => line !== resolved && line.length <= LONGEST_LINE && mistakesOf(line).length > 0,
    );
    const firstTry = mistaken ?? tryToCompare(found, resolved, shell);
    if (firstTry === undefined || !isSafeToRecommend(expandForSafety(resolved), shell)) return [];
    return [{ ...found, resolved, firstTry, mistakes: mistakesOf(firstTry) }];
  });
}

function readsManual(line: string): boolean {
  return MANUALS.has(line.split(' ', 1)[0]!.toLowerCase()) || ASKS_FOR_HELP.test(line);
}

function saysSomething(line: string): boolean {
  const command = withoutSudo(line);
  return line.length <= LONGEST_LINE && !BARE.test(command) && !ASKS_ABOUT_ITSELF.test(command);
}

/** The mistakes whose fix coach may recommend. A fix can hold a secret that the mistake hid, or that came from an alias. */
export function fixableMistakes(line: string, shell: Shell): Mistake[] {
  return findMistakes(line, shell).filter(
    ({ fix }) => !fix.includes(MASK) && findSecrets(fix, shell).length === 0 && isSafeToRecommend(fix, shell),
  );
}

function tryToCompare(
  { attempts, spellings, confirmed }: RepeatedAttempts,
  resolved: string,
  shell: Shell,
): string | undefined {
  // Going back to an earlier try shows that the line was not at fault.
  if (spellings.at(-1) !== resolved) return undefined;
  const earlier = spellings.filter((line) => line.length <= LONGEST_LINE && changesUsage(line, resolved));
  if (confirmed) return earlier[0];
  if (EXPERIMENT.test(resolved) || shell.keywords.has(resolved.split(' ', 1)[0]!)) return undefined;
  if (spellings.length < MIN_SPELLINGS && !attempts.some(readsManual)) return undefined;
  // Trying other options or adding arguments does not show that anything went wrong. Saying the same thing again does.
  return earlier.find((line) => restates(resolved, line) && !resolved.startsWith(`${line} `));
}
