import fc from 'fast-check';
import { expect, test } from 'vitest';
import { collectHistory, commandAt } from '../../../src/core/history/history.ts';
import { withRecord } from '../../../src/core/history/record.ts';

const BEGAN = 1_700_000_000;
const collect = (entries) => collectHistory((emit) => entries.forEach((entry) => void emit(entry))).history;
const linesOf = (history) => Array.from(history.ids, (_, entry) => commandAt(history, entry));
const merged = (file, rows, writtenAt = Number.POSITIVE_INFINITY) =>
  withRecord(collect(file), collect(rows), writtenAt);
const plain = (...lines) => lines.map((command) => ({ command }));
const recorded = (...lines) =>
  lines.map((command, index) => ({ command, time: BEGAN + 10 * index, session: 1, outcome: { exit: 0 } }));

const command = fc.integer({ min: 0, max: 7 }).map((n) => `task ${n}`);
const person = fc.record({
  older: fc.array(command, { maxLength: 40, size: 'max' }),
  typed: fc.array(fc.tuple(command, fc.integer({ min: 1, max: 3 })), { minLength: 1, maxLength: 40, size: 'max' }),
  unsaved: fc.array(command, { maxLength: 5 }),
  savesAtOnce: fc.boolean(),
  skipsRepeats: fc.boolean(),
  isDated: fc.boolean(),
});

/** What the shell and the hooks would have written. */
function play({ older, typed, unsaved, savesAtOnce, skipsRepeats, isDated }) {
  const rows = [...typed, ...unsaved.map((line) => [line, 4])].map(([line, session], index) => ({
    command: line,
    session,
    time: BEGAN + 300 * index,
    outcome: { exit: 0 },
  }));
  const closed = rows.slice(0, typed.length);
  const isRepeat = (row) =>
    closed.findLast(({ session, time }) => session === row.session && time < row.time)?.command === row.command;
  const saved = closed.filter((row) => !(skipsRepeats && isRepeat(row)));
  if (!savesAtOnce) saved.sort((a, b) => a.session - b.session);
  const file = [...older.map((line, index) => ({ command: line, time: BEGAN - 1000 + index })), ...saved];
  return {
    rows,
    history: merged(
      file.map((entry) => ({ command: entry.command, time: isDated ? entry.time : 0 })),
      rows,
      closed.at(-1).time + 1,
    ),
  };
}

test('older lines and recorded ones each count once, in their order', () => {
  fc.assert(
    fc.property(person, (one) => {
      // Without times, nothing tells a skipped repeat from an older run of the same command just before the record began.
      const older = one.skipsRepeats && !one.isDated ? [...one.older, 'exit'] : one.older;
      const { rows, history } = play({ ...one, older });
      expect(linesOf(history)).toEqual([...older, ...rows.map((row) => row.command)]);
    }),
    { seed: 31, numRuns: 1000 },
  );
});

test('a command keeps its older runs when it is run again', () => {
  const file = plain(...Array(14).fill('make'));
  expect(linesOf(merged(file, recorded('make', 'make')))).toHaveLength(14);
  expect(linesOf(merged(file, recorded('make', 'make'), BEGAN - 5))).toHaveLength(16);
});

test('ignored lines and a window without hooks keep their places', () => {
  const other = Array.from({ length: 30 }, (_, n) => `other ${n}`);
  const lines = ['old', 'a', ' b', 'c', 'd', ...other].map((line) => line.trim());
  expect(linesOf(merged(plain(...lines), recorded('a', 'c', 'd')))).toEqual(lines);
  expect(linesOf(merged(plain('a', 'exit'), recorded('a')))).toEqual(['a', 'exit']);
});

test('a file that was cut short, or keeps one copy of each line, adds nothing', () => {
  const lines = ['a', 'b', 'a', 'c', 'b', 'd'];
  const rows = recorded(...lines);
  const lastCopies = rows.slice(2).map(({ command: text, time }) => ({ command: text, time }));
  for (const file of [plain('b', 'd'), plain('a', 'c', 'b', 'd'), lastCopies])
    expect(linesOf(merged(file, rows))).toEqual(lines);
});

test('a line that waited at the guard counts once', () => {
  const file = [{ command: 'rm -r x', time: BEGAN + 3 }];
  expect(linesOf(merged(file, recorded('ls', 'rm -r x')))).toEqual(['ls', 'rm -r x']);
});
