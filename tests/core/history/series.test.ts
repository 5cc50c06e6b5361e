import fs from 'node:fs';
import { expect, test } from 'vitest';
import { scratchHome } from '../../support/home.ts';
import { plant } from '../../support/plant.ts';

const RC = { bash: '.bashrc', zsh: '.zshrc', fish: '.config/fish/config.fish' };
const FISH = '.local/share/fish';

test.each([
  ['bash', 'HISTFILE="$HOME/.logs/$(date +%F)_$$"', ['.logs/2026-03-02_41', '.logs/2026-03-03_7'], '.logs/my_plan'],
  ['bash', 'HISTFILE=~/.hist/$(date +%Y/%m/%d)', ['.hist/2025/12/31', '.hist/2026/01/01'], '.hist/README.md'],
  ['bash', 'HISTFILE=~/.histories/$HOSTNAME', ['.histories/oak', '.histories/elm.local'], '.histories/tidy.sh'],
  ['bash', 'HISTFILE=~/.$(date +%F)', ['.2026-03-02', '.2026-03-03'], '.netrc'],
  ['bash', 'HISTFILE=~/.ttys$(tty)', ['.ttys/dev/pts/1', '.ttys/dev/pts/2'], '.ttys.conf'],
  ['zsh', 'HISTFILE=~/.zsh_history_$TTY:t', ['.zsh_history_1', '.zsh_history_ttys002'], '.zsh_history_1.LOCK'],
  ['zsh', 'HISTFILE=~/.zhist/$HOST', ['.zhist/oak', '.zhist/elm'], '.zhist/notes.txt'],
  ['fish', 'set -g fish_history day(date +%j)', [`${FISH}/day061_history`, `${FISH}/day062_history`], `${FISH}/days`],
])('%s with %s reads every file of the history, and no other', async (shell, rc, names, unrelated) => {
  const entry = shell === 'fish' ? '- cmd: make lint\n' : 'make lint\n';
  const files = Object.fromEntries(names.map((name) => [name, entry]));
  const home = scratchHome({ [RC[shell]]: rc, ...files, [unrelated]: 'Water the plants\n' });
  const flags = ['--shell', shell, '--no-ask-shell'];
  expect((await home.json('analyze', ...flags)).historyFiles.sort()).toEqual(names.map((name) => home.at(name)).sort());
  expect((await home.json('history', ...flags)).entries).toHaveLength(2);
});

test.each([
  ['the start-up file', 'HISTFILE=~/.logs/$(date +%F)_$$'],
  ["the shell's answer alone", `eval "$(printf 'HIST%s=~/.logs/%s_%s' FILE "$(date +%F)" $$)"`],
])('scan --fix masks every file of a history known from %s, and no other', async (_, rc) => {
  const [first, second] = [1, 2].map(() => `${plant('env API_TOKEN={A30} true').text}\n`);
  const files = { '.logs/2026-03-02_41': first, '.logs/2026-03-03_7': second, '.logs/deploy_env.txt': first };
  const home = scratchHome({ '.bashrc': rc, ...files });
  await home.coach('scan', '--fix', '--yes');
  const masked = 'env API_TOKEN=[REDACTED] true\n';
  expect(Object.keys(files).map((name) => home.read(name))).toEqual([masked, masked, first]);
});

test('orders files by the date in their names, and keeps the file that other shells still write', async () => {
  const home = scratchHome({
    '.bashrc': 'if [ -n "$(pgrep tmux)" ]; then HISTFILE=~/.logs/$(date +%F); fi',
    '.bash_history': 'usual\n',
    '.logs/2026-03-02': 'older\n',
    '.logs/2026-03-03': 'newer\n',
  });
  fs.utimesSync(home.at('.logs/2026-03-03'), 1, 1);
  const { entries } = await home.json('history', '--no-ask-shell');
  expect(entries.map(({ command }) => command)).toEqual(['usual', 'older', 'newer']);
});

test('ignores a computed path that a later line replaces', async () => {
  const home = scratchHome({ '.bashrc': 'HISTFILE=~/.logs/$$\nHISTFILE=~/one', '.logs/7': 'a\n', one: 'b\n' });
  expect((await home.json('analyze')).historyFiles).toEqual([home.at('one')]);
});
