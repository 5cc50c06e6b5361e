// What coach may do with a line. Code outside this folder asks these questions, and does not combine kinds of harm itself.
// Pass lines with their aliases expanded. Whether to ask before a line runs also depends on files: see guard/guard.ts.

import type { Syntax } from '../../shells/syntax/syntax.ts';
import { findRisks } from './alerts.ts';
import { Assessment } from './assessment.ts';
import { overridesSafeguard } from './overrides.ts';
import { callsOf, filesWritten } from './safer-form.ts';

/** Whether a shortcut or a lesson may make a line easier to run. */
export function isSafeToShorten(line: string, shell: Syntax): boolean {
  return isHarmless(new Assessment(line, shell));
}

/** Whether coach may show a line as the thing to run. Forcing may be the user's habit, but it is never coach's advice. */
export function isSafeToRecommend(line: string, shell: Syntax): boolean {
  const assessment = new Assessment(line, shell);
  return !assessment.forces && isHarmless(assessment);
}

/** Whether a line may be offered in place of one that failed. It may write only to the files that the user named. */
export function isSafeCorrection(corrected: string, failed: string, shell: Syntax): boolean {
  const named = filesWritten(callsOf(failed, shell));
  return (
    filesWritten(callsOf(corrected, shell)).every((file) => named.includes(file)) && isSafeToRecommend(corrected, shell)
  );
}

/** Whether a model's prose about the user's `commands` may be shown. It may quote their risks, but may add none. */
export function isSafeProse(text: string, commands: string[], shell: Syntax): boolean {
  if (overridesSafeguard(text) && !commands.some(overridesSafeguard)) return false;
  const rulesBroken = (line: string): string[] => findRisks(line, shell).map(({ rule }) => rule);
  const known = new Set(commands.flatMap(rulesBroken));
  // A command may start at any word of a sentence, and people paste those too.
  const candidates = text
    .split(/`|[.,:] |\.$/)
    .flatMap((clause) => [...clause.matchAll(/(?<![^\s'"(])[a-z]/g)].map(({ index }) => clause.slice(index)));
  return candidates.flatMap(rulesBroken).every((rule) => known.has(rule));
}

function isHarmless(line: Assessment): boolean {
  return !(line.overridesSafeguard || line.isConsequential || line.isDestructive);
}
