import { expect, test } from 'vitest';
import { CLI, habit, scratchHome } from '../../support/home.ts';
import { needing } from '../../support/programs.ts';
import { terminal } from '../../support/terminal.ts';

const CONFIG = '.config/coach/config.json';
const HISTORY = habit(6, 'git status', 'make test', 'cargo build', 'npm start');

test('a flag beats a variable, which beats the config file', async () => {
  const home = scratchHome({ '.bash_history': HISTORY, [CONFIG]: '\ufeff{"top": 3}' });
  const shown = async (...flags) => (await home.json('analyze', ...flags)).patterns.length;
  expect(await shown()).toBe(3);
  home.env.COACH_TOP = '2';
  expect([await shown(), await shown('--top', '1')]).toEqual([2, 1]);
  expect((await home.json('history')).entries).toHaveLength(48);
});

test.each([
  ['{\n"top": 3,\n}', 'not valid JSON at line 3'],
  ['{"top": "many"}', '"top" in ~/.config/coach/config.json is not valid'],
  ['{"shell": "csh"}', 'bash, zsh, fish'],
  ['[]', 'JSON object'],
  ['{"version": 2}', 'newer coach'],
])('the config %j gets one clear message', async (config, message) => {
  expect(await scratchHome({ [CONFIG]: config }).fails('analyze', '--demo')).toContain(message);
});

test('a wrong command or flag exits 2', async () => {
  const home = scratchHome();
  expect(await home.fails('analyse')).toContain('Did you mean analyze?');
  expect(await home.fails('analyze', '--top', '0')).toContain('1 or more');
});

test('`| head` ends quietly', async () => {
  const home = scratchHome({ '.bash_history': habit(20_000, 'make') });
  expect(
    await home.run('bash', ['-o', 'pipefail', '-c', `${process.execPath} ${CLI} history | head -1`]),
  ).toMatchObject({ status: 0, stderr: '' });
});

test('tables fit 80 columns, and no command can act on the terminal', async () => {
  const home = scratchHome({
    '.bash_history': habit(
      6,
      `echo \x1b[2J\x9b\u202e ${'長'.repeat(60)}`,
      `rm -rf \x07${'a/'.repeat(20)} ${'b '.repeat(40)}`,
    ),
  });
  const table = await home.ok('analyze');
  expect(Math.max(...table.split('\n').map((line) => line.replaceAll('長', '..').length))).toBe(80);
  for (const args of [['analyze'], ['history'], ['suggest']]) {
    for (const format of ['table', 'json', 'markdown'])
      expect(await home.ok(...args, '--format', format)).not.toMatch(/[\x07\x1b\x9b\u202e]/);
  }
});

test('Markdown in a command stays inside its code span', async () => {
  const markdown = await scratchHome({ '.bash_history': habit(6, 'echo `a` | cat "<b>[c](d)"') }).ok(
    'analyze',
    '--format',
    'markdown',
  );
  expect(markdown).toContain('`` echo `a` \\| cat "<b>[c](d)" ``');
});

needing('/dev/full')('output that cannot be written is a failure', async () => {
  const home = scratchHome({ '.bash_history': HISTORY });
  for (const command of ['report', 'analyze --format json', 'history', '--help'])
    expect(await home.run('bash', ['-c', `${process.execPath} ${CLI} ${command} >/dev/full`])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^coach: Cannot write the output: ENOSPC.*\n.*\n$/),
    });
});

test('suggest shows its result, and says that apply cannot work, where the cache cannot be written', async () => {
  expect(await scratchHome({ '.bash_history': HISTORY, '.cache/coach': '' }).coach('suggest')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('cargo build'),
    stderr: expect.stringContaining('not saved'),
  });
});

needing('tmux')('advice on a short history keeps its lines to add on a terminal', async () => {
  const screen = await terminal(scratchHome({ '.bash_history': HISTORY }), 'coach suggest', { rows: 24 });
  await screen.shows(/keep\s+more:\n +HISTSIZE=/);
});

for (const key of ['C-l', 'C-k'])
  needing('tmux')(`${key} does not turn No into Yes`, async () => {
    const home = scratchHome({ '.bashrc': '' });
    await home.ok('alias', 'add', 'zq', 'echo hi', '--load');
    const screen = await terminal(home, 'coach uninstall');
    await screen.shows('● No');
    await screen.keys(key, 'Enter');
    await screen.shows('exit=');
    expect(home.read('.config/coach/aliases.sh')).toContain('zq');
  });
