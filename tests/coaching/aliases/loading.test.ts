import { expect, test } from 'vitest';
import { terminalRc } from '../../../src/coaching/aliases/loading.ts';
import { readSetup } from '../../../src/core/startup/setup.ts';
import { bash } from '../../../src/shells/bash/bash.ts';
import { findProgram } from '../../../src/system/programs.ts';
import { enterHome, habit, scratchHome } from '../../support/home.ts';
import { needing } from '../../support/programs.ts';
import { terminal } from '../../support/terminal.ts';

const HABIT = 'cargo build --release';

async function suggested(files, shell = 'bash') {
  const home = scratchHome({ [`.${shell}_history`]: habit(8, HABIT), ...files }, { SHELL: findProgram(shell) });
  const [{ name }] = (await home.json('suggest')).suggestions;
  return { home, name, has: async () => (await home.run(shell, ['-ic', `type ${name}`])).status === 0 };
}

test.each([
  ['no file', undefined],
  ['no last newline', 'alias a=b'],
  ['a return', 'alias a=b\n# enough\n[ -n "$BASH" ] &&\n  return\nalias c=d\n'],
  ['the usual guard', 'case $- in *i*) ;; *) return ;; esac\n'],
])('--load makes the shortcut work after %s, and one undo restores every byte', async (_, rc) => {
  const { home, has } = await suggested(rc === undefined ? {} : { '.bashrc': rc });
  expect(await home.ok('apply', '--load')).toContain('Loaded: a new shell has this.');
  expect(await has()).toBe(true);
  await home.ok('apply', '--undo');
  expect(home.exists('.bashrc') ? home.read('.bashrc') : undefined).toBe(rc);
  expect(home.exists('.config/coach/aliases.sh')).toBe(false);
});

test('the line goes above an exec', async () => {
  const { home } = await suggested({ '.bashrc': 'if [ -z "$INSIDE" ]; then\n  exec true\nfi\n' });
  await home.ok('apply', '--load');
  expect(home.read('.bashrc')).toMatch(/aliases\.sh; fi\n\nif \[ -z "\$INSIDE"/);
});

test('without --load or a terminal the start-up is left alone, and nothing is called loaded', async () => {
  const { home, has } = await suggested({ '.bashrc': '' });
  expect(await home.ok('apply')).toContain('do not load this file yet');
  expect(await home.ok('apply', '--load', '--dry-run')).toContain('+# Shortcuts from coach');
  expect(await has()).toBe(false);
  await home.ok('apply', '--load');
  await home.ok('apply', '--load');
  expect(home.read('.bashrc').match(/from coach/g)).toHaveLength(1);
});

test('a new block goes above a line that always returns', async () => {
  const rc = '[ -n "$BASH" ] && return\n';
  const { home, has } = await suggested({ '.bashrc': rc });
  await home.ok('apply', '--append-to', '~/.bashrc');
  expect(await has()).toBe(true);
  await home.ok('apply', '--undo');
  expect(home.read('.bashrc')).toBe(rc);
});

test('a block that the start-up never reaches is not called loaded', async () => {
  const { home } = await suggested({ '.bashrc': 'eval return\n' });
  expect(await home.ok('apply', '--append-to', '~/.bashrc')).toContain('A new shell does not get this');
});

test('it warns where one of their own changes, or hides ours', async () => {
  const { home, name } = await suggested({ '.bashrc': '' });
  home.write('.bashrc', `alias mine=a\nif [ -f ~/x.sh ]; then . ~/x.sh; eval "alias ${name}=other mine=b"; fi\n`);
  const output = await home.ok('apply', '--output', 'x.sh');
  expect(output).toContain(`defines ${name} again later`);
  expect(output).toContain('no longer has mine as before');
});

needing('zsh')('the line goes where a computed ZDOTDIR points', async () => {
  const { home, has } = await suggested({ '.zshenv': 'ZDOTDIR=$(echo ~/z)', 'z/.zshrc': '' }, 'zsh');
  await home.ok('apply', '--load');
  expect(await has()).toBe(true);
  expect(home.exists('.zshrc')).toBe(false);
});

test.each([
  [{ '.bashrc': '' }, '.bash_profile'],
  [{ '.bashrc': '', '.profile': '' }, '.profile'],
  [{ '.bashrc': '', '.bash_profile': '. ~/.bashrc' }, '.bashrc'],
])('a terminal that logs in gets the line in the file that it reads: %j', (files, rc) => {
  const home = enterHome(files);
  expect(terminalRc(readSetup(bash), true)).toBe(home.at(rc));
});

needing('tmux')('on a terminal, apply offers to add the line', async () => {
  const { home, has } = await suggested({ '.bashrc': '' });
  const { shows, keys } = await terminal(home, 'coach apply');
  await shows('Add a line to ~/.bashrc?');
  await keys('Enter');
  await shows(/Loaded: a new shell.*exit=0/s);
  expect(await has()).toBe(true);
});

test.each(['{\n  "shell": "zsh",\n  "font": "mono"\n}\n', '# Shell report\n\nMy notes\n'])(
  '--output leaves %j alone',
  async (theirs) => {
    const { home } = await suggested({ theirs });
    expect(await home.fails('suggest', '--format', 'json', '--output', 'theirs')).toContain(
      'not a result that coach saved',
    );
    expect(home.read('theirs')).toBe(theirs);
  },
);

test.each([
  ['skips .bashrc', { '.bash_profile': 'export PAGER=less\n' }, /Login shells.*~\/\.bash_profile:\n.*\.bashrc/s],
  ['is missing', {}, /Login shells.*new\s+~\/\.bash_profile/s],
  ['loads .bashrc', { '.bash_profile': '. ~/.bashrc\n' }, /^(?!.*Login shells)/s],
])('where the profile %s, a write tells the truth about login shells', async (_, files, said) => {
  const home = scratchHome({ '.bashrc': 'alias a=b\n', ...files });
  expect(await home.ok('alias', 'add', 'zq', 'echo hi', '--load')).toMatch(said);
  expect(await home.ok('init', '--install', '--no-ask-shell')).toMatch(said);
});
