import { type Analysis, analyze } from '../analysis/analyze.ts';
import { buildCorpus } from '../analysis/corpus.ts';
import type { PatternOptions } from '../analysis/patterns.ts';
import { takenNames } from '../startup/taken.ts';
import type { UserContext } from './user.ts';

/** The analysis of the user's history, in the light of what their shell has. */
export function analyzeUser(
  { history, shell, setup, expand, expandForSafety }: UserContext,
  options: PatternOptions,
): Analysis {
  const taken = takenNames(setup);
  return analyze(buildCorpus(history, shell, expand), {
    ...options,
    expandForSafety,
    exists: (word) => taken(word) !== undefined,
  });
}
