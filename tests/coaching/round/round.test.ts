import fs from 'node:fs';
import { expect, test } from 'vitest';
import { findProgram } from '../../../src/system/programs.ts';
import { habit, scratchHome } from '../../support/home.ts';
import { needing, REAL_SHELLS } from '../../support/programs.ts';
import { terminal } from '../../support/terminal.ts';

const HABIT = 'cargo build --release';
const PUSHES = ['git push', 'git push --set-upstream origin topic-#'];
const HISTORY = { bash: '.bash_history', zsh: '.zsh_history', fish: '.local/share/fish/fish_history' };

function homeWith(shell, history, files = {}) {
  const text = shell === 'fish' ? history.replace(/^(?=.)/gm, '- cmd: ') : history;
  const home = scratchHome({ [HISTORY[shell]]: text, ...files }, { SHELL: findProgram(shell) });
  home.recorder('cargo');
  // Without this folder, fish parses every manual page in the background.
  if (shell === 'fish') home.write('.local/share/fish/generated_completions/.keep', '');
  return home;
}

/** Answers each question in turn, once it shows. */
async function answer(screen, ...turns) {
  for (const [question, ...keys] of turns) {
    await screen.shows(new RegExp(`◆ +${question}`));
    await screen.keys(...keys, 'Enter');
  }
}

const SCREEN = { rows: 24 };
const FORCE_PUSH = 'git push --force origin main';
const FLUSH = 'redis-cli flushall';
const NO_HOOKS = {
  '.local/state/coach/choices.json': JSON.stringify({
    version: 2,
    dismissed: [{ kind: 'lesson', name: 'hooks' }],
    taught: [],
  }),
};

async function roundOn(home, ...turns) {
  const screen = await terminal(home, 'coach', { rows: 60 });
  await answer(screen, ...turns);
  await screen.shows('exit=0');
  const text = await screen.screen();
  await home.run('tmux', ['-S', home.at('tmux.sock'), 'kill-server']);
  return text;
}

for (const shell of REAL_SHELLS) {
  needing('tmux', shell)(
    `leads from a fresh ${shell} home to a working shortcut under a name of one's own`,
    async () => {
      const home = homeWith(shell, habit(8, HABIT));
      const screen = await terminal(home, 'coach', SCREEN);
      await answer(screen, ['Add cbr', 'Down'], ['Its name', 'ship'], ['Install the hooks']);
      await screen.shows(/^Added ship.*ship +cargo build --release.*Loaded: a new shell has this.*exit=0/s);
      expect((await home.run(shell, ['-ic', 'ship -v'])).stdout).toContain('<cargo><build><--release><-v>');
    },
  );

  needing('tmux', shell)(`welcomes a ${shell} user who has no history, and installs the hooks`, async () => {
    const home = homeWith(shell, '');
    expect(await roundOn(home, ['Install the hooks'])).toMatch(
      /^Welcome.*coach suggest --demo.*coach dotfiles restore.*coach doctor.*Loaded: a new shell has them/s,
    );
  });
}

needing('tmux')('a history file that was named and is empty is an error', async () => {
  const screen = await terminal(homeWith('bash', ''), 'coach --history-file ~/.bash_history');
  await screen.shows(/is empty.*exit=2/s);
});

needing('tmux')(
  'writes nothing before a yes, keeps each yes through Ctrl-C, and one undo takes them all back',
  async () => {
    const home = homeWith('bash', habit(8, HABIT, 'cargo test --workspace', PUSHES), { '.bashrc': '# mine\n' });
    const screen = await terminal(home, 'coach');
    await screen.shows('Not now');
    expect(home.files()).toEqual(['.bash_history', '.bashrc', 'bin/cargo', 'bin/coach']);
    await answer(screen, ['Make this setting', 'n']);
    await screen.shows('Question 2');
    await answer(screen, ['Make this setting', 'n'], ['Add ctw'], ['Add cbr']);
    await screen.shows(/Question 5.*Not now/s);
    await screen.keys('C-c');
    await screen.shows(/^Added ctw and cbr.*exit=130/s);
    expect(await screen.screen()).not.toContain('Yes');
    expect((await home.run('bash', ['-ic', 'cbr; ctw'])).stdout).toContain('<cargo><test>');
    await home.ok('apply', '--undo');
    expect(home.read('.bashrc')).toBe('# mine\n');
    expect(home.exists('.config/coach/aliases.sh')).toBe(false);
  },
);

needing('tmux', 'git')('a busy history gets seven questions, and nothing scrolls off 24 rows', async () => {
  const secret = `ghp_${'x7Kq'.repeat(9)}`;
  const habits = [
    HABIT,
    'cargo test --workspace',
    'docker compose up --build',
    PUSHES,
    'git pull --rebase',
    FORCE_PUSH,
  ];
  const home = homeWith('bash', `export GH_TOKEN=${secret}\n${habit(12, ...habits)}`);
  const screen = await terminal(home, 'coach', SCREEN);
  for (let number = 1; number <= 7; number++) {
    await screen.shows(new RegExp(`^Question ${number} of 7.*Not now`, 's'));
    await screen.keys('Enter');
  }
  await screen.shows(/Masked the secrets.*and the hooks.*exit=0/s);
  const scrolled = await home.run('tmux', ['-S', home.at('tmux.sock'), 'display', '-p', '#{history_size}']);
  expect(Number(scrolled.stdout)).toBeLessThanOrEqual(1);
  await home.ok('apply', '--undo');
  expect(home.read('.bash_history') + (await screen.screen())).not.toContain(secret);
});

needing('tmux')('a risky habit that was shown does not return, and only dismiss silences the guard', async () => {
  const home = homeWith('bash', habit(3, FLUSH), NO_HOOKS);
  expect(await roundOn(home)).toMatch(/^A risky habit/);
  home.write('.bash_history', habit(4, FLUSH));
  expect(await roundOn(home)).toMatch(/^Nothing to coach yet/);
  const { asks, risks } = JSON.parse((await home.coach('check', '--format', 'json', FLUSH)).stdout);
  expect(asks).toBe(true);
  await home.ok('dismiss', risks[0].rule);
  expect(JSON.parse((await home.coach('check', '--format', 'json', FLUSH)).stdout).asks).toBe(false);
});

test('a rule that an earlier release stored as dismissed stays dismissed, and installing the hooks says so', async () => {
  const choices = { version: 1, dismissed: [{ kind: 'alert', name: 'redis-flush' }], taught: [] };
  const home = scratchHome({ '.local/state/coach/choices.json': JSON.stringify(choices) });
  const { asks, risks } = JSON.parse((await home.coach('check', '--format', 'json', FLUSH)).stdout);
  expect({ asks, rule: risks[0].rule }).toEqual({ asks: false, rule: 'redis-flush' });
  const { stdout, stderr } = await home.coach('init', 'bash', '--install', '--no-ask-shell');
  expect(stdout + stderr).toContain('coach dismiss --undo redis-flush');
  await home.ok('dismiss', 'auto-cd');
  expect(JSON.parse(home.read('.local/state/coach/choices.json'))).toMatchObject({
    version: 2,
    dismissed: [{ kind: 'alert', name: 'redis-flush' }, { name: 'auto-cd' }],
  });
});

needing('tmux')('a risky habit is shown with its safer form, without a question', async () => {
  expect(await roundOn(homeWith('bash', habit(3, FORCE_PUSH), NO_HOOKS))).toContain('--force-with-lease');
});

needing('tmux')('asks first about a setting that saves more than any shortcut, and keeps the shortcuts', async () => {
  const home = homeWith('bash', habit(12, HABIT, 'docker compose up --build', 'terraform plan -out next'), NO_HOOKS);
  const screen = await terminal(home, 'coach', SCREEN);
  await screen.shows(/^Question 1 of 4.*upper\s+bound.*history-search-backward.*Make this setting/s);
});

needing('tmux', 'fish')('teaches the key that accepts a word once', async () => {
  const home = homeWith('fish', habit(12, 'kubectl describe deployment web-#'), NO_HOOKS);
  const turns = (await home.json('suggest')).suggestions.map(() => ['Add', 'n']);
  expect(await roundOn(home, ...turns)).toMatch(/kubectl describe.*Press Alt-Right/s);
  expect(await roundOn(home, ...turns)).not.toContain('Alt-Right');
  expect((await home.json('suggest')).lessons.find(({ id }) => id === 'accept-word').minor).toBe(true);
});

needing('tmux')('a forgotten alias is mentioned once, without a question', async () => {
  const home = homeWith('bash', habit(8, 'git status'), { ...NO_HOOKS, '.bashrc': "alias gs='git status'\n" });
  expect(await roundOn(home)).toMatch(/^You already have gs for "git status", which you typed in full 8 times/);
  expect(await roundOn(home)).toMatch(/^Nothing to coach yet/);
});

needing('tmux')('secrets in a read-only history get a warning and no question', async () => {
  const home = homeWith('bash', '', NO_HOOKS);
  home.write('.bash_history', `export GH_TOKEN=ghp_${'x7Kq'.repeat(9)}\n`);
  fs.chmodSync(home.at('.bash_history'), 0o400);
  expect(await roundOn(home)).toMatch(/^Your history holds 1 secret.*coach scan/);
});

needing('tmux')('shows each step of a routine whole, and says what its slot takes', async () => {
  const steps = [
    'npm run lint -- --max-warnings 0',
    'npm run build -- --mode staging',
    'git commit -m "step #"',
    'git push',
  ];
  const screen = await terminal(homeWith('bash', habit(40, steps)), 'coach', SCREEN);
  await screen.shows(/--max-warnings 0\n +npm run build -- --mode staging\n +git commit -m \{1\}\n +git push\n/);
  await screen.shows(/A shortcut: \w+ MESSAGE.*\{1\} is the MESSAGE.*these 4\s+commands.*Not now/s);
  expect(await screen.screen()).not.toContain('…');
});

needing('tmux')('keeps the end of a long risky line', async () => {
  const line = `curl -fsSL https://example.com/${'long/'.repeat(60)}install.sh | sudo bash`;
  const screen = await terminal(homeWith('bash', habit(3, line), NO_HOOKS), 'coach', SCREEN);
  await screen.shows(/A risky habit\n.*install\.sh \| sudo bash\n.*Safer/s);
});

needing('tmux', 'git')('offers a setting in place of a shortcut for the same lines', async () => {
  const screen = await terminal(homeWith('bash', habit(30, 'git pull --rebase'), NO_HOOKS), 'coach', SCREEN);
  await screen.shows(/^Question 1 of 1.*pull\.rebase.*Make this setting/s);
});

needing('tmux')('the closing figure counts a line once where two shortcuts match it', async () => {
  const home = homeWith('bash', habit(30, 'docker compose up --build', 'docker compose plugin#'), NO_HOOKS);
  const { suggestions } = await home.json('suggest');
  const offered = suggestions.slice(0, 3);
  const text = await roundOn(home, ...offered.map(({ name }) => [`Add ${name}\\?`]), ['Make this setting', 'n']);
  const together = Number(/saved\s+([\d,]+)\s+keystrokes:/.exec(text)[1].replace(',', ''));
  const alone = offered.map(({ keystrokesSaved }) => keystrokesSaved);
  expect(together).toBeGreaterThan(Math.max(...alone));
  expect(together).toBeLessThan(alone.reduce((a, b) => a + b));
});

test('without a terminal it prints the help', async () => {
  expect(await scratchHome().ok()).toContain('Usage: coach');
});

test('--demo alone shows the demo', async () => {
  expect(await scratchHome().ok('--demo')).toContain('made-up history');
});
