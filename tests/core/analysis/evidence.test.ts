import { expect, test } from 'vitest';
import { findPatterns } from '../../../src/core/analysis/patterns.ts';
import { corpusOf } from '../../support/corpus.ts';

/** `count` rounds of lines, with another line between. A line is text, or `[text, exit]`. */
const rounds = (count, linesOf) =>
  Array.from({ length: count }, (_, round) => [...linesOf(round), `step${round}`])
    .flat()
    .map((line) => (Array.isArray(line) ? [line[0], 0, 0, line[1]] : line));
const patterns = (entries) => findPatterns(corpusOf(entries), { minFrequency: 5, top: 20 });
const counts = (entries) => Object.fromEntries(patterns(entries).map(({ pattern, frequency }) => [pattern, frequency]));
const sequences = (entries) => patterns(entries).flatMap(({ kind, pattern }) => (kind === 'sequence' ? pattern : []));

test.each([
  ['tests that are often red', (round) => (round % 10 ? 1 : 0), 20],
  ['a server that is stopped, and sometimes fails', (round) => (round % 4 ? 130 : 1), 20],
  ['a line that always fails', () => 1, undefined],
  ['a line that fails wherever its status is known', (round) => (round < 10 ? undefined : 1), undefined],
  ['an old habit with one known failure', (round) => (round < 19 ? undefined : 1), 19],
])('the count of %s', (_, exitOf, count) => {
  expect(counts(rounds(20, (round) => [['just check', exitOf(round)]]))['just check']).toBe(count);
});

test('a line that is always retried with sudo counts only with sudo', () => {
  expect(counts(rounds(8, () => ['unitctl reload', 'sudo unitctl reload']))).toEqual({ 'sudo unitctl reload': 8 });
});

test.each([
  [
    'a known failure',
    (round) => [
      ['make all', round ? 2 : 0],
      ['make clean', 0],
    ],
  ],
  ['a retry with an option', () => ['npm install', 'npm install --legacy-peer-deps']],
  ['a command that is typed again after its cure', () => ['git push', 'git pull', 'git push']],
  ['a command that follows everything', (round) => ['mixer', 'ff', `a${round}`, 'ff', `b${round}`, 'ff']],
])('no sequence starts with %s', (_, linesOf) => {
  const entries = rounds(12, linesOf);
  expect(sequences(entries).filter((pattern) => pattern.startsWith([entries[0]].flat()[0]))).toEqual([]);
});

test.each([
  [
    'steps that both succeed',
    [
      ['brew upgrade', 0],
      ['brew upgrade --cask', 0],
    ],
    'brew upgrade && brew upgrade --cask',
  ],
  ['a loop', ['make', './run', 'make', './run'], 'make && ./run'],
])('a sequence of %s is kept', (_, lines, pattern) => {
  expect(sequences(rounds(12, () => lines))).toContain(pattern);
});

test.each([
  ['/usr/bin/env /bin/python /home/kim/.vscode-server/extensions/ms-python.debugpy-1.0/launcher 5678', false],
  ['source /Users/kim/shop/.venv/bin/activate', false],
  ['/usr/local/bin/python3 /Users/kim/shop/main.py', false],
  ['source ~/projects/shop/.venv/bin/activate', true],
])('whether %s is a habit, or typed by an editor', (line, isHabit) => {
  expect(line in counts(rounds(8, () => [line]))).toBe(isHabit);
});
