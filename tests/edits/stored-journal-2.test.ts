// The home in this fixture was written by the release 47323b6.

import { expect, test } from 'vitest';
import { setClock } from '../support/clock.ts';
import { needing } from '../support/programs.ts';
import { storedHome, USERS_OWN } from '../support/stored.ts';
import { terminal } from '../support/terminal.ts';

const PROFILE = 'powershell/Microsoft.PowerShell_profile.ps1';
const WRITES = 8;

function expectOnlyUsersOwn(home) {
  for (const [name, text] of Object.entries(USERS_OWN)) expect(home.read(name), name).toBe(text);
  expect(home.read(`.config/${PROFILE}`)).toBe('# mine\nSet-Alias gd Get-Date\n');
  expect(home.files('.config')).toEqual(['fish/config.fish', 'git/ignore', PROFILE]);
}

test('its shortcuts, dismissals, report state, backup and suggestions open', async () => {
  const home = storedHome('journal-2');
  for (const [shell, name] of Object.entries({ bash: 'cbr', zsh: 'zz', fish: 'ff', powershell: 'pp' })) {
    const { aliases } = await home.json('alias', 'list', '--shell', shell);
    expect(aliases.filter(({ managed }) => managed)).toMatchObject([{ name }]);
  }
  expect(await home.ok('dismiss')).toMatch(/dcu +docker compose up.*fetch-prune/s);
  expect(await home.ok('dotfiles', 'restore', '--dry-run')).toMatch(/Plan: \d+ same\b/);
  setClock(home, '2026-12-26T12:00Z');
  home.append('.bash_history', 'cbr\n');
  expect((await home.json('report')).period.from).toBe('2026-12-24');
  await home.ok('apply', 'ctw');
  expect(home.read('.config/coach/aliases.sh')).toContain('cargo test --workspace');
});

needing('git')("undoing every write leaves only the user's own content", async () => {
  const home = storedHome('journal-2');
  for (let write = 0; write < WRITES; write++) await home.ok('apply', '--undo');
  expect(await home.fails('apply', '--undo')).toContain('nothing to undo');
  expectOnlyUsersOwn(home);
});

needing('git')("uninstall leaves only the user's own content and their backup", async () => {
  const home = storedHome('journal-2');
  const backup = home.files('.local/share');
  await home.ok('uninstall', '--yes');
  expectOnlyUsersOwn(home);
  expect([home.files('.local/share'), home.files('.local/state'), home.files('.cache')]).toEqual([backup, [], []]);
});

for (const shell of ['bash', 'zsh', 'fish', 'pwsh'])
  needing(shell, 'tmux')(`its ${shell} hooks still get an answer from coach`, async () => {
    const home = storedHome('journal-2');
    const session = await terminal(home, shell);
    await session.shows(/[$#%>] *$/m);
    await session.keys('rm -rf ~/.ssh', 'Enter');
    await session.shows(/\[y\/N\]/);
    expect(home.exists('.ssh/config')).toBe(true);
  });
