import { hasSucceeded } from '../history/history.ts';
import type { Corpus } from './corpus.ts';
import type { Position, Sequence, Stream } from './sequences.ts';

/** Whether a sequence looks like a failure and its cure, where no exit status says that the step in question worked. */
export function isFailureAndCure({ history }: Corpus, stream: Stream, { steps, starts }: Sequence): boolean {
  const isUsual = (passes: (start: Position) => boolean): boolean => 2 * starts.filter(passes).length > starts.length;
  return steps.slice(0, -1).some((words, step) => {
    const isRetried =
      onlyChangesOptions(words, steps[step + 1]!) ||
      isUsual((start) => comesBackOnce(stream, start + step, start + steps.length));
    return isRetried && !isUsual((start) => hasSucceeded(history, stream.entries[start + step]!));
  });
}

/** `npm install` and then `npm install --legacy-peer-deps`, or `git branch -d x` and then `git branch -D x`. */
function onlyChangesOptions(before: string[], after: string[]): boolean {
  const [old, now] = [before, after].map((words) => words.map((word) => word.toLowerCase())) as [string[], string[]];
  return old.every((word) => now.includes(word)) && now.every((word) => word[0] === '-' || old.includes(word));
}

/** Whether the line at `first` is typed again at `again`, and then needs no cure. In a loop, the same line would follow it. */
function comesBackOnce({ lines, joined }: Stream, first: Position, again: Position): boolean {
  return joined[again] === 1 && lines[again] === lines[first] && lines[again + 1] !== lines[first + 1];
}
