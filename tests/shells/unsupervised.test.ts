// The way that a shell is run on Windows. It needs nothing of that system, so it is tried here with the real bash.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { probe } from '../../src/shells/bash/probe.ts';
import { parseShellState } from '../../src/shells/run/ask.ts';
import { runUnsupervised } from '../../src/shells/run/unsupervised.ts';
import { scratchHome } from '../support/home.ts';

const HISTORY = 'one\ntwo\none\nthree\n';

async function ask(bashrc, seconds = 60) {
  const home = scratchHome({ '.bashrc': bashrc, '.bash_history': HISTORY, computed: HISTORY });
  const folder = home.at('scratch');
  const { args, files } = probe({ folder, login: false });
  for (const [name, text] of Object.entries(files)) home.write(`scratch/${name}`, text);
  const place = { folder, cwd: home.dir, env: { ...home.env, COACH_SCRATCH: folder } };
  const run = await runUnsupervised(['bash', ...args], place, { seconds, histories: [home.at('.bash_history')] });
  expect(fs.existsSync(folder)).toBe(false);
  return { home, late: run.late, state: parseShellState(run.answer) };
}

test.each([
  ['cuts', 'HISTFILESIZE=1', ''],
  ['deletes', 'rm ~/.bash_history', ''],
  ['sorts', 'sort -u -o ~/.bash_history ~/.bash_history; echo four >>~/.bash_history', 'four\n'],
  ['cuts and then extends', 'HISTFILESIZE=2; echo two >>~/.bash_history', 'two\n'],
])('a history that start-up %s loses nothing', async (_, bashrc, added) => {
  const { home, state } = await ask(`${bashrc}\nalias ll='ls -l'\n`);
  expect(state.definitions).toContainEqual({ kind: 'alias', name: 'll', code: 'ls -l' });
  expect(home.read('.bash_history')).toBe(HISTORY + added);
});

test('a history whose name is known only to the running bash is protected too', async () => {
  const { home, state } = await ask('HISTFILE=$(echo ~/computed)\nHISTFILESIZE=1\n');
  expect(state.variables.get('HISTFILESIZE')).toBe('1');
  expect(home.read('computed')).toBe(HISTORY);
});

test('secrets that were masked meanwhile stay masked', async () => {
  const { home } = await ask("printf 'one\\n[REDACTED]\\none\\nthree\\n' >~/.bash_history\n");
  expect(home.read('.bash_history')).not.toContain('two');
});

test('a start-up that hangs is ended', async () => {
  const { home, late, state } = await ask('HISTFILESIZE=1\nsleep 600\n', 1);
  expect([late, state, home.read('.bash_history')]).toEqual([true, undefined, HISTORY]);
});
