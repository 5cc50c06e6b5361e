import type { Choices } from '../../core/user/choices.ts';
import { bash } from '../../shells/bash/bash.ts';
import { shellNamed } from '../../shells/index.ts';
import { isValidName } from '../../shells/syntax/shortcut.ts';
import { CoachError } from '../../system/errors.ts';
import type { LessonSuggestion } from '../lessons/lesson.ts';
import { dismissedTemplates } from './constraints.ts';
import type { SuggestionSet } from './save.ts';
import type { Suggestion } from './suggestion.ts';

export interface Picks {
  shortcuts: (Suggestion & { renamed?: boolean })[];
  lessons: LessonSuggestion[];
  /** Why a suggestion was left out of an apply without names. */
  leftOut: string[];
}

/** What `apply NAME NAME=NEWNAME LESSON` asks for. With no names: the shortcuts that are verified and not dismissed. */
export function picksFrom(cached: SuggestionSet, given: string[], choices: Choices): Picks {
  if (given.length === 0) return bulk(cached, choices);
  const picks: Picks = { shortcuts: [], lessons: [], leftOut: [] };
  for (const word of new Set(given)) {
    const [, name = '', newName] = /^([^=]*)(?:=(.*))?$/s.exec(word)!;
    const found = offeredAs(name, cached);
    if ('steps' in found) picks.shortcuts.push(newName === undefined ? found : renamed(found, newName));
    else if (newName === undefined) picks.lessons.push(found);
    else throw new CoachError(`${name} is a lesson, and only a shortcut can be renamed.`, `Run: coach apply ${name}`);
  }
  const twice = picks.shortcuts.find(
    ({ name }, index) => picks.shortcuts.findIndex((other) => other.name === name) < index,
  );
  if (twice) throw new CoachError(`Two shortcuts would be called ${twice.name}.`, 'Give each its own name.');
  return picks;
}

function offeredAs(name: string, { suggestions, lessons = [] }: SuggestionSet): Suggestion | LessonSuggestion {
  const found = suggestions.find((other) => other.name === name) ?? lessons.find(({ id }) => id === name);
  if (found) return found;
  const known = suggestions.find(({ readableName }) => readableName === name);
  if (known) return renamed(known, name);
  const all = [...suggestions.map((other) => other.name), ...lessons.map(({ id }) => id)];
  throw new CoachError(
    `No suggestion is called ${name}.`,
    `The last \`coach suggest\` gave: ${all.join(', ') || 'none'}.`,
  );
}

export function renamed(suggestion: Suggestion, name: string): Suggestion & { renamed: true } {
  if (!isValidName(name))
    throw new CoachError(
      `"${name}" cannot be the name of a shortcut.`,
      'Start with a letter, and use letters, digits, dashes and underscores.',
    );
  return { ...suggestion, name, renamed: true };
}

function bulk({ suggestions, shell }: SuggestionSet, choices: Choices): Picks {
  const isUnwanted = dismissedTemplates(choices, shellNamed(shell) ?? bash);
  const wanted = suggestions.filter((suggestion) => !isUnwanted(suggestion));
  return {
    shortcuts: wanted.filter((suggestion) => !reasonToSkip(suggestion)),
    lessons: [],
    leftOut: wanted
      .filter(reasonToSkip)
      .map(
        (suggestion) =>
          `Left out ${suggestion.name}: ${reasonToSkip(suggestion)}, then run \`coach apply ${suggestion.name}\`.`,
      ),
  };
}

function reasonToSkip({ verified, skip }: Suggestion): string | undefined {
  if (!verified) return 'it is free-form code. Read it';
  return skip && `the model advises against it (${skip}). Think it over`;
}
