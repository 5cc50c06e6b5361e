import { MASK } from '../../../core/secrets/secret.ts';
import { sum } from '../../../system/collections.ts';
import type { Habits, HistoryEntry } from '../habits.ts';
import type { Example, Lesson } from '../lesson.ts';
import { KEYS_TO_RECALL, keysToType } from './typing.ts';

const MIN_LENGTH = 8;

export const lastArgument: Lesson = {
  id: 'last-argument',
  undetectableInHistory: true,
  title: 'Bring back the last argument with one key',
  minOccurrences: 5,
  find(habits, env) {
    const key = env.shell.advice.lastArgumentKey;
    const occurrences = repeatsIn(habits);
    const last = occurrences.findLast(({ line }) => env.isSafeToShorten(line));
    if (!key || !last) return undefined;
    return {
      occurrences,
      shown: [last.previous!, last],
      keystrokesSaved: sum(
        occurrences,
        ({ typed }) => keysToType(typed.slice(typed.lastIndexOf(' ') + 1)) - KEYS_TO_RECALL,
      ),
      why: 'You often end a command with the same argument as the one before. One key types it for you, and pressing it again reaches further back.',
      fix: `Press ${key} where the argument goes`,
    };
  },
};

function repeatsIn(habits: Habits): HistoryEntry[] {
  const { lineOfCommand, history, words, starts, vocabulary } = habits.corpus;
  const occurrences: HistoryEntry[] = [];
  let lineBefore = -1;
  let wordBefore = -1;
  for (let entry = habits.first; entry < habits.end; entry++) {
    const line = lineOfCommand[history.ids[entry]!]!;
    const end = starts[line + 1]!;
    const word = end - starts[line]! > 1 ? words[end - 1]! : -1;
    if (word >= 0 && word === wordBefore && line !== lineBefore && vocabulary.values[word]!.length >= MIN_LENGTH) {
      const occurrence = habits.at(entry);
      if (isTypedAgain(occurrence, vocabulary.values[word]!)) occurrences.push(occurrence);
    }
    lineBefore = line;
    wordBefore = word;
  }
  return occurrences;
}

/** The same command with another flag was recalled with Up, and `mkdir` has a lesson of its own. */
function isTypedAgain({ typed, previous }: HistoryEntry, word: string): boolean {
  if (!previous || previous.program === 'mkdir' || word.startsWith('-') || word.includes(MASK)) return false;
  const isSameCommand = commandOf(typed) === commandOf(previous.typed) || typed.endsWith(` ${previous.typed}`);
  return !isSameCommand && typed.endsWith(` ${word}`) && previous.typed.endsWith(` ${word}`);
}

function commandOf(typed: string): string {
  return /^\S+(?: [a-z]+(?= ))?/.exec(typed)?.[0] ?? '';
}

export const examples: Example[] = [
  { lines: ['touch notes/part-#.md', 'code notes/part-#.md'], fix: 'Alt-.' },
  { lines: ['git diff part-#.md', 'git add part-#.md'], shell: 'fish', fix: 'Alt-.' },
  { lines: ['ls notes/part-#', 'ls -l notes/part-#'] },
  { lines: ['touch a#', 'code a#'] },
  { lines: ['ls build/part-#', 'rm -r build/part-#'] },
];
