import { expect, test } from 'vitest';
import { habit, scratchHome } from '../../support/home.ts';
import { needing } from '../../support/programs.ts';
import { terminal } from '../../support/terminal.ts';

const LONG = `rsync -av --exclude node_modules --exclude coverage --exclude tmp ~/code/shop/ /mnt/backup/shop/`;

function busyHome() {
  const tools = ['docker compose', 'kubectl get', 'terraform workspace', 'cargo build', 'npm run', 'helm list'];
  return scratchHome({
    '.bashrc': "alias gs='git status'\nHISTSIZE=100000\nHISTFILESIZE=100000\n",
    '.bash_history': habit(
      12,
      'git status',
      LONG,
      ...tools.flatMap((tool) => [`${tool} --first-choice`, `${tool} --other-choice`]),
      ['git push', 'git push --set-upstream origin topic-#'],
      'git push --force origin work-#',
      'chmod -R 777 /srv/www',
    ),
  });
}

/** What is left on the screen when the next prompt shows. */
async function screenOf(home, command, columns = 80, rows = 24) {
  const { screen, shows } = await terminal(home, `${command}; printf 'prompt>'; read line`, { columns, rows });
  await shows('prompt>');
  return screen();
}

needing('tmux')('suggest fits 24 rows: what you own, shortcuts, lessons, and how to take them', async () => {
  expect(await screenOf(busyHome(), 'coach suggest')).toMatch(
    /^╭ coach suggest.*You already have.*gs .*Shortcuts {2}\d of .*Lessons.*coach apply \w+=NEW.*coach dismiss/s,
  );
});

needing('tmux')('analyze fits 24 rows, with the risks first and their variants folded', async () => {
  expect(await screenOf(busyHome(), 'coach analyze')).toMatch(
    /^╭ coach analyze.*chmod -R 777.*safer.*12× {2}git push --force origin work-\d+ {2}and 11 like it.*Most repeated commands {2}\d+ of 20/s,
  );
});

needing('tmux')('a wide terminal shows a long command whole', async () => {
  expect(await screenOf(busyHome(), 'coach suggest', 140, 50)).toContain(LONG);
});

needing('tmux')('--top shows that many, even where they do not fit', async () => {
  const screen = await screenOf(busyHome(), 'coach analyze --top 16');
  expect(screen.split('\n').filter((line) => line.includes('█'))).toHaveLength(16);
});

test('code and fixes come with --details, and in Markdown', async () => {
  const home = busyHome();
  expect(await home.ok('suggest')).not.toMatch(/alias \w+=|autoSetupRemote/);
  for (const flags of [['--details'], ['--format', 'markdown']])
    expect(await home.ok('suggest', ...flags)).toMatch(/alias \w+=.*--set-upstream.*Seen 12 times.*autoSetupRemote/s);
});

needing('tmux')('the short report fits 24 rows', async () => {
  expect(await screenOf(busyHome(), 'coach report')).toMatch(/^╭ coach report.*\nRisk .*Run: coach/s);
});

needing('tmux')('report is laid out on a terminal, and is Markdown in a pipe or a file', async () => {
  const screen = await screenOf(
    busyHome(),
    'coach report --details; coach report --output saved.md; cat saved.md | head -1',
    80,
    120,
  );
  expect(screen).toMatch(/^╭ coach report.*and 11 like it.*A new lesson: .*# Shell report/s);
  expect(screen).not.toContain('##');
  expect(await busyHome().ok('report')).toMatch(/^# Shell report/);
});

test('--output replaces the screen that it saved before', async () => {
  const home = busyHome();
  await home.ok('suggest', '--output', 'saved');
  await home.ok('suggest', '--output', 'saved', '--details');
  expect(home.read('saved')).toMatch(/alias \w+=/);
});

test('the help fits one screen, with coaching apart from maintenance', async () => {
  const help = await scratchHome().ok('--help');
  expect(help).toMatch(/guided round.*Coaching:.*suggest.*Maintenance:.*doctor/s);
  expect(help.split('\n').length).toBeLessThanOrEqual(24);
  expect(help).not.toMatch(/.{81}/);
});

test('suggest and apply wrap a long shortcut, and cut none of it', async () => {
  const home = scratchHome({ '.bash_history': habit(12, LONG) });
  for (const command of ['suggest', 'apply']) expect((await home.ok(command)).replace(/\s+/g, ' ')).toContain(LONG);
});

test('suggest says when the history holds secrets, and names the scan of that history', async () => {
  const history = `export GH_TOKEN=ghp_${'x7Kq'.repeat(9)}\n`;
  const home = scratchHome({ '.bash_history': history, old: history, clean: 'ls\n' });
  for (const flags of [[], ['--details'], ['--format', 'markdown']])
    expect(await home.ok('suggest', ...flags)).toMatch(/holds 1 secret.*coach scan`?$/m);
  expect(await home.ok('suggest', '--history-file', home.at('old'))).toMatch(/coach scan --history-file .*old/);
  expect(await home.ok('suggest', '--history-file', home.at('clean'))).not.toContain('coach scan');
});

test('the footer offers only what apply can do', async () => {
  const one = scratchHome({ '.bash_history': habit(8, 'cargo build --release') });
  expect(await one.ok('suggest')).toContain('coach apply (adds cbr)');
  const toRead = await scratchHome({ '.bash_history': habit(12, 'sudo pip install lib#') }).ok('suggest');
  expect(toRead).toContain('global-pip');
  expect(toRead).not.toContain('coach apply');
});
