// Checks on the sentences that a model writes. They catch broken and irrelevant text, but cannot prove it true.

import { isSafeProse } from '../../../core/safety/policies.ts';
import { nameSet } from '../../../shells/syntax/name-set.ts';
import type { Syntax } from '../../../shells/syntax/syntax.ts';
import type { Task } from './task.ts';

/** What a text is supposed to be about. */
export interface Subject {
  task: Task;
  commands: string[];
  shell: Syntax;
}

export const FUNCTION_WORDS = nameSet(
  'a an the this that these it its is are was be of to in on at by for from with and or but not you your so as if then which',
);
/** One that the redactor did not hand out, or that the model misspelt. */
export const LEFTOVER_PLACEHOLDER = /__[A-Z]+_\d+__|WORD_\d/i;

const MIN_WORDS = 2;
const STEM_LENGTH = 4;
const ENDS_A_SENTENCE = /(?<!\.\.)[.!?]["'`)]?$/;

/** Why these sentences cannot be shown, or undefined where they can. */
export function proseProblem(text: string, longest: number, subject: Subject): string | undefined {
  const problem = phraseProblem(text, longest, subject);
  if (problem) return problem;
  if (!ENDS_A_SENTENCE.test(text) || text.split('`').length % 2 === 0) return 'is cut off';
  const typed = wordsIn(subject.commands.join(' '));
  if (wordsIn(text).every((word) => typed.includes(word))) return 'only repeats the commands';
  return mentionsAny(text, typed) ? undefined : 'is not about these commands';
}

/** The checks that also apply to a title, which need not be a sentence or name the commands. */
export function phraseProblem(text: string, longest: number, subject: Subject): string | undefined {
  if (wordsIn(text).length < MIN_WORDS) return 'is empty';
  if (text.length > longest) return 'is too long';
  if (LEFTOVER_PLACEHOLDER.test(text)) return 'holds a placeholder that stands for nothing';
  if (isCopied(text, subject)) return 'is copied from the prompt';
  return !isSafeProse(text, subject.commands, subject.shell) ? 'recommends something risky' : undefined;
}

/** The words of a text in lower case, without function words and single letters. */
export function wordsIn(text: string): string[] {
  return (text.toLowerCase().match(/\p{L}{2,}/gu) ?? []).filter((word) => !FUNCTION_WORDS.has(word));
}

/** Whether the text uses one of the words of a command: "pulls" for `pull`, or "formats" for `fmt`. */
export function mentionsAny(text: string, commandWords: string[]): boolean {
  const written = wordsIn(text);
  return commandWords.some((word) => {
    const isAbbreviation = !/[aeiou]/.test(word.slice(1));
    const start = new RegExp(`^${isAbbreviation ? [...word].join('.{0,2}') : word.slice(0, STEM_LENGTH)}`, 'u');
    return written.some((other) => start.test(other));
  });
}

function isCopied(text: string, { task: { instructions, examples }, commands }: Subject): boolean {
  const key = wordsIn(text).join(' ');
  const answers = examples
    .filter((example) => example.commands !== commands.join('\n'))
    .flatMap(({ answer }) => Object.values(answer));
  return wordsIn(instructions).join(' ').includes(key) || answers.some((other) => wordsIn(other).join(' ') === key);
}
