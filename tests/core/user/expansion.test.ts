import { expect, test } from 'vitest';
import { Aliases } from '../../../src/core/user/expansion.ts';
import { zsh } from '../../../src/shells/zsh/zsh.ts';
import { scratchHome } from '../../support/home.ts';
import { needing, runScript } from '../../support/programs.ts';

const aliasesOf = (table, globals = {}) =>
  new Aliases(
    [
      ...Object.entries(table).map(([name, code]) => ({ name, code })),
      ...Object.entries(globals).map(([name, code]) => ({ name, code, global: true })),
    ].map((alias) => ({ kind: 'alias', certainty: 'always', ...alias })),
    zsh,
  );

const TABLE = {
  g: 'rec git',
  gco: 'g checkout',
  please: 'rec sudo ',
  loop: 'rec one; loop2',
  loop2: 'rec two',
  rec: 'rec -v',
};
const GLOBALS = { HERE: '--here' };
const LINES = [
  'gco main',
  'true && gco a | g b; g c',
  'please gco x',
  'please please g',
  'g gco',
  'A=1 g a',
  'g HERE a HERE',
  "'g' a",
  '\\g a',
  'echo $(gco a)',
  'if g a; then gco; fi',
  '( g a )',
  '! g',
  'loop x',
  'g "HERE"',
];

needing('zsh')('a line with its aliases written out runs what zsh runs for the line as typed', async () => {
  const home = scratchHome();
  home.recorder('rec', 'g');
  const define = [
    ...Object.entries(TABLE).map(([name, code]) => `alias ${name}='${code}'`),
    "alias -g HERE='--here'",
  ].join('\n');
  const aliases = aliasesOf(TABLE, GLOBALS);
  const want = await runScript(home, 'zsh', `${define}\n${LINES.join('\n')}`);
  const got = await runScript(home, 'zsh', LINES.map((line) => aliases.expandForSafety(line)).join('\n'));
  expect(want.stdout).toContain('<rec><-v><sudo><rec><-v><git><checkout><x>');
  expect(got.stdout).toBe(want.stdout);
});

test('an alias that only adds options to its own program is one habit, and is judged with them', () => {
  const aliases = aliasesOf({ rm: 'rm -rf', sudo: 'sudo ', ll: 'ls -l' });
  expect(aliases.expandForCounting('rm a && sudo ll')).toBe('rm a && sudo ls -l');
  expect(aliases.expandForSafety('rm a && sudo ll')).toBe('rm -rf a && sudo ls -l');
});

test("an alias for a framework's inner function keeps the name that was typed", () => {
  const table = {
    ls: '_list',
    ll: 'ls -l',
    history: 'fw_history',
    up: 'git push $(fw_branch)',
    g: 'git',
    t: 'run_tests',
  };
  const aliases = new Aliases(
    [
      ...Object.entries(table).map(([name, code]) => ({ kind: 'alias', name, code })),
      ...['fw_history', 'fw_branch', 'git'].map((name) => ({ kind: 'function', name, code: '' })),
    ],
    zsh,
  );
  expect(aliases.expandForCounting('ll; history; up; g log; t')).toBe('ls -l; history; up; git log; run_tests');
  expect(aliases.expandForSafety('up')).toBe('git push $(fw_branch)');
});

test('aliases that name each other many times over still end', () => {
  const table = Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`a${n}`, `a${n + 1}; a${n + 1}`]));
  expect(aliasesOf(table).expandForSafety('a0').length).toBeLessThan(10_000);
});
