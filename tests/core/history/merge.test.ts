import { expect, test } from 'vitest';
import { collectHistory } from '../../../src/core/history/history.ts';
import { mergeHistories } from '../../../src/core/history/merge.ts';

const COMMANDS = ['make', 'gti status', 'git status'];
const historyOf = (details) =>
  collectHistory((emit) => {
    for (const [index, command] of COMMANDS.entries()) emit({ command, ...details(index) });
  }).history;

test('of two copies the one with times and exit codes is kept, in either order', () => {
  const full = historyOf((index) => ({ time: 1700000000 + 10 * index, session: index, outcome: { exit: index } }));
  for (const poorer of [historyOf((index) => ({ time: 1700000000 + 10 * index })), historyOf(() => ({}))]) {
    for (const parts of [
      [full, poorer],
      [poorer, full],
    ])
      expect(mergeHistories(parts).outcomes).toEqual([{ exit: 0 }, { exit: 1 }, { exit: 2 }]);
  }
});
