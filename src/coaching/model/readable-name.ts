import type { Constraints } from '../shortcuts/constraints.ts';
import { savesEnough } from '../shortcuts/exclusions.ts';
import { isFittingName } from '../shortcuts/names.ts';
import type { Suggestion } from '../shortcuts/suggestion.ts';
import { wordsIn } from './tasks/prose.ts';

const LONGEST_NAME = 12;
const STEM_LENGTH = 3;

/** Whether a model's name may be offered for a described shortcut. It gets the checks that coach's own names get. */
export function isUsableName(
  name: string,
  shortcut: Suggestion,
  all: Suggestion[],
  { taken, shell }: Constraints,
): boolean {
  const words = wordsIn(`${shortcut.steps.join(' ')} ${shortcut.description}`);
  return (
    // A plain sh, which may read the same file, rejects a function name with a dash.
    /^[a-z][a-z\d_]*$/.test(name) &&
    name.length <= LONGEST_NAME &&
    words.some((word) => name.includes(word.slice(0, STEM_LENGTH))) &&
    isFittingName(name, shortcut, shell) &&
    savesEnough(name, shortcut) &&
    !all.some((other) => other.name === name || other.readableName === name) &&
    !taken(name)
  );
}
