import { expect, test } from 'vitest';
import { findPatterns } from '../../../src/core/analysis/patterns.ts';
import { corpusOf } from '../../support/corpus.ts';
import { habit } from '../../support/home.ts';

const patterns = (entries, shell) => findPatterns(corpusOf(entries, shell), { minFrequency: 5, top: 20 });
const summary = (entries, kind, shell) =>
  patterns(entries, shell)
    .filter((found) => found.kind === kind)
    .map(({ pattern, frequency }) => [pattern, frequency]);

test('orders by frequency, then by recency', () => {
  expect(summary(habit(5, 'make old') + habit(5, 'cargo new') + habit(6, 'npm most'), 'command')).toEqual([
    ['npm most', 6],
    ['cargo new', 5],
    ['make old', 5],
  ]);
});

test('leaves out noise and immediate repeats', () => {
  expect(summary(habit(6, 'ls', 'clear', 'cd', 'cd ..', ['make', 'make', 'make']), 'command')).toEqual([['make', 6]]);
});

test('finds a prefix only where the rest varies', () => {
  expect(summary(habit(6, 'git commit -m "change #"', 'docker compose up'), 'prefix')).toEqual([['git commit -m', 6]]);
});

test('counts spacing and quoting variants as one', () => {
  expect(summary(habit(2, 'grep -r "a b" src', "grep  -r 'a b' src", 'grep -r "a b" "src"'), 'command')).toEqual([
    ['grep -r "a b" src', 6],
  ]);
});

test('ignores letter case in PowerShell cmdlets', () => {
  expect(summary(habit(3, 'Get-Process -Name a', 'get-process -name a'), 'command', 'powershell')).toEqual([
    ['Get-Process -Name a', 6],
  ]);
});

test('lists a sequence with its slots and without its fragments', () => {
  expect(summary(habit(7, ['git add -A', 'ls', 'git commit -m "change #"', 'git push']), 'sequence')).toEqual([
    ['git add -A && git commit -m {1} && git push', 7],
  ]);
});

test('lists a loop once, not each of its rotations', () => {
  expect(summary('make\nmake test\nmake run\n'.repeat(8), 'sequence')).toEqual([['make && make test && make run', 8]]);
});

test('a sequence spans neither a long pause nor two sessions', () => {
  const rounds = (gap, session) =>
    Array.from({ length: 6 }, (_, day) => [
      ['make', 1e9 + day * 86_400, 1],
      ['make run', 1e9 + day * 86_400 + gap, session],
    ]).flat();
  expect(summary(rounds(30, 1), 'sequence')).toHaveLength(1);
  expect(summary(rounds(3600, 1), 'sequence')).toEqual([]);
  expect(summary(rounds(30, 2), 'sequence')).toEqual([]);
});

test('a command from another session is not the next step, even when nothing comes between', () => {
  // Each session holds one command, so sorting the entries by session leaves the pairs next to each other.
  const entries = Array.from({ length: 6 }, (_, round) => [
    ['make', 1e9 + round * 60, 2 * round + 1],
    ['make run', 1e9 + round * 60 + 5, 2 * round + 2],
  ]).flat();
  expect(summary(entries, 'sequence')).toEqual([]);
});

test('the same command in another session counts again, unlike an immediate repeat', () => {
  const typedIn = (session) => Array.from({ length: 6 }, (_, at) => ['make test', 1e9 + at, session(at)]);
  expect(corpusOf(typedIn((at) => at + 1)).counts[0]).toBe(6);
  expect(corpusOf(typedIn(() => 1)).counts[0]).toBe(1);
});

test('near spellings are variations and never inflate a count', () => {
  const found = patterns(habit(6, 'kubectl get pods') + habit(3, 'kubectl get nodes', 'kubectl get deployments'));
  expect(found.find(({ kind }) => kind === 'command')).toMatchObject({
    pattern: 'kubectl get pods',
    frequency: 6,
    variations: ['kubectl get nodes'],
  });
});
