import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import { shellNamed } from '../../../src/shells/index.ts';
import { findProgram } from '../../../src/system/programs.ts';
import { habit, scratchHome } from '../../support/home.ts';
import { lessonsFor } from '../../support/lessons.ts';
import { needing } from '../../support/programs.ts';
import { terminal } from '../../support/terminal.ts';

const PLUGIN = 'zsh-autosuggestions/zsh-autosuggestions.zsh';
const OWN_PLUGIN = `.zsh/${PLUGIN}`;
const COUNTS_LOADS = '_zsh_autosuggest_start() { :; }; (( ++loads ))\n';
const HISTORY = habit(12, 'echo larch maple spruce', 'cargo test --workspace', 'uptime --pretty');
const RC = "PS1='ready> '\nHISTFILE=~/.history\n";

async function applied(shell, files = {}) {
  const home = scratchHome({ '.history': HISTORY, [`.${shell}rc`]: RC, ...files }, { SHELL: findProgram(shell) });
  return { home, output: await home.ok('apply', 'inline-suggestions', '--load') };
}

function prepend(home, file, text) {
  home.write(file, `${text}\n${home.read(file)}`);
}

function zshAdvice({ programs = [], files = [] }) {
  return shellNamed('zsh').advice.inlineSuggestions({
    has: (name) => programs.includes(name),
    exists: (file) => files.includes(file),
    variable: () => undefined,
    startupMentions: () => false,
  });
}

test('a whole line counts only once it is the latest line with the typed start', async () => {
  const lines = ['make check-all-units', 'make clean-all-units', 'uptime --pretty', 'a#'];
  const { offers } = await lessonsFor({ lines, times: 11, shell: 'powershell' });
  // Ten returns of each line. The make lines part at their seventh key, and the arrow is one more. Their first word saves three.
  expect(offers.find(({ id }) => id === 'inline-suggestions')).toMatchObject({
    count: 30,
    keystrokesSaved: 10 * (2 * (20 - 7 - 1 + 3) + (15 - 1 - 1)),
  });
});

test('the word key saves only words that an earlier line had', async () => {
  const { offers } = await lessonsFor({ lines: ['kubectl describe #'], times: 11, shell: 'fish' });
  // The first line has no suggestion. The others take one letter and two presses for their first 17 characters.
  expect(offers.find(({ id }) => id === 'accept-word')).toMatchObject({ count: 10, keystrokesSaved: 10 * (17 - 3) });
});

test.each([
  '/usr/share',
  '/usr/share/zsh/plugins',
  '/opt/local/share',
  '/opt/homebrew/share',
  '/srv/brew/share',
  '~/.nix-profile/share',
  '~/.zim/modules',
])('finds the zsh plugin in %s', (folder) => {
  vi.stubEnv('HOMEBREW_PREFIX', '/srv/brew');
  const { code } = zshAdvice({ files: [`${folder}/${PLUGIN}`] });
  vi.unstubAllEnvs();
  expect(code).toContain(`${folder.replace('~', '')}/${PLUGIN}`);
});

test.each([
  [['apt', 'brew'], 'brew install'],
  [['pacman'], 'sudo pacman -S'],
  [[], 'git clone'],
])('without the zsh plugin, %j gets one install command and no edit', (programs, command) => {
  const { fix, code } = zshAdvice({ programs });
  expect(fix).toMatch(new RegExp(`^${command} .*\nThen run: coach apply inline-suggestions$`));
  expect(code).toBeUndefined();
});

needing(
  'zsh',
  'tmux',
  `/usr/share/${PLUGIN}`,
)('Alt-Right accepts one word in zsh, until the undo', async () => {
  const { home, output } = await applied('zsh');
  expect(output).toContain('Loaded: a new shell has this');
  const screen = await terminal(home, 'zsh -i');
  await screen.shows('ready>');
  await screen.keys('echo l');
  await screen.shows('ready> echo larch maple spruce');
  await screen.keys('M-Right', 'Enter');
  await screen.shows(/^larch$/m);
  await home.ok('apply', '--undo');
  expect(home.read('.zshrc')).toBe(RC);
});

needing('zsh')(
  'zsh loads the plugin once, keeps a binding made later, and starts quietly without the plugin',
  async () => {
    const { home } = await applied('zsh', { [OWN_PLUGIN]: COUNTS_LOADS });
    const state = () => home.run('zsh', ['-ic', "echo $loads; bindkey -M emacs '^[[1;3C'"]);
    expect((await state()).stdout).toBe('1\n"^[[1;3C" forward-word\n');
    prepend(home, '.zshrc', `source ~/${OWN_PLUGIN}\nbindkey -M emacs '^[[1;3C' end-of-line`);
    expect((await state()).stdout).toBe('1\n"^[[1;3C" end-of-line\n');
    home.write('.zshrc', home.read('.zshrc').replace(/^source .*/, ''));
    fs.rmSync(home.at(OWN_PLUGIN));
    expect(await state()).toMatchObject({ stdout: '\n"^[[1;3C" end-of-line\n', stderr: '' });
  },
);

needing('zsh')('apply looks for the plugin again if the last suggest did not find it', async () => {
  const home = scratchHome({ '.zsh_history': HISTORY, [OWN_PLUGIN]: COUNTS_LOADS });
  await home.ok('suggest', '--shell', 'zsh');
  const cache = JSON.parse(home.read('.cache/coach/suggestions.json'));
  const lessons = cache.lessons.map((lesson) => ({ ...lesson, applies: false, change: undefined }));
  home.write('.cache/coach/suggestions.json', JSON.stringify({ ...cache, lessons }));
  expect(await home.ok('apply', 'inline-suggestions')).toContain(OWN_PLUGIN);
});

test('bash searches with Up, unless the user binds it, and a script hears nothing of it', async () => {
  const { home } = await applied('bash');
  const up = async () => (await home.run('bash', ['-ic', 'bind -p'])).stdout.match(/\[A": (.*)/)[1];
  expect(await up()).toBe('history-search-backward');
  home.write('.inputrc', '"\\e[A": beginning-of-history\n');
  expect(await up()).toBe('beginning-of-history');
  expect((await home.run('bash', ['-c', 'set -eu; . ~/.bashrc'])).stderr).toBe('');
});

test('bash loads ble.sh once, and only in an interactive shell', async () => {
  const { home } = await applied('bash', { '.local/share/blesh/ble.sh': 'BLE_VERSION=1; loads=x${loads-}\n' });
  expect((await home.run('bash', ['-ic', '. ~/.bashrc; echo $loads'])).stdout).toBe('x\n');
  expect((await home.run('bash', ['-c', '. ~/.bashrc; echo $loads'])).stdout).toBe('\n');
});

test('the saving is given only as an upper bound', async () => {
  const output = await scratchHome({ '.bash_history': HISTORY }).ok('suggest', '--details', '--format', 'markdown');
  const card = output.slice(output.indexOf('Let the shell finish')).split('coach dismiss')[0];
  expect(card).toContain('an upper bound');
  expect(card).not.toContain('which cost');
});
