import fs from 'node:fs';
import { expect, test } from 'vitest';
import { habit, scratchHome } from '../../support/home.ts';
import { plant } from '../../support/plant.ts';
import { needing } from '../../support/programs.ts';
import { terminal } from '../../support/terminal.ts';

const JOURNAL = '.local/state/coach/writes.json';
const BLOCK = '.config/coach/aliases.sh';
const HABITS = [
  'cargo build --release',
  'git pull --rebase',
  'ssh -p 2222 deploy@build.example.com',
  'echo .DS_Store >> .gitignore',
  'export EDITOR=vim',
];
const OWN = {
  '.bash_history': habit(8, ...HABITS),
  '.bashrc': 'alias mine=pwd\n',
  '.gitconfig': '[user]\n\tname = Sam\n',
  '.ssh/config': 'Host *\n  Compression yes\n',
  '.config/git/ignore': '*.o\n',
};

const contents = (home) => Object.fromEntries(home.files().map((name) => [name, home.read(name)]));

async function installed() {
  const home = scratchHome(OWN, { COACH_ASK_SHELL: '0' });
  await home.ok('suggest');
  await home.ok('apply', 'cbr', 'pull-rebase', 'ssh-host', 'global-ignore', 'export-once', '--load');
  await home.ok('init', '--install', '--no-ask-shell');
  return home;
}

function stored(fixture) {
  const home = scratchHome();
  for (const [name, text] of Object.entries(JSON.parse(fs.readFileSync(`fixtures/stored/${fixture}.json`, 'utf8'))))
    home.write(name, text.replaceAll('<HOME>', home.dir));
  return home;
}

for (const [what, lose] of [
  ['with its journal', () => {}],
  ['without any of its state', (home) => fs.rmSync(home.at('.local'), { recursive: true })],
  ['with a damaged journal', (home) => home.write(JOURNAL, '{')],
])
  needing('git', 'ssh')(`it leaves the user's files as they were, ${what}`, async () => {
    const home = await installed();
    lose(home);
    await home.ok('uninstall', '--yes');
    expect(contents(home)).toEqual(OWN);
    expect(await home.ok('uninstall', '--yes')).toContain('nothing to remove');
  });

test('it finds a block that nothing loads, however many writes ago it was made', async () => {
  const home = scratchHome({}, { COACH_ASK_SHELL: '0' });
  await home.ok('alias', 'add', 'old', 'ls', '--file', 'far/away.sh');
  const journal = JSON.parse(home.read(JOURNAL));
  journal.writes.push(...Array.from({ length: 20 }, (_, index) => ({ id: `${index}`, steps: [] })));
  home.write(JOURNAL, JSON.stringify(journal));
  await home.ok('alias', 'add', 'new', 'ls', '--file', 'near.sh');
  expect(JSON.parse(home.read(JOURNAL)).writes).toHaveLength(20);
  await home.ok('uninstall', '--yes');
  expect([home.files(), home.exists('far')]).toEqual([[], false]);
});

needing('git', 'ssh')('it shows the plan, and changes nothing without --yes or a terminal', async () => {
  const home = await installed();
  const before = contents(home);
  expect(await home.ok('uninstall', '--dry-run')).toMatch(/-Host build.*-\trebase = true.*hooks\.sh.*state\/coach/s);
  expect(await home.fails('uninstall')).toContain('--yes');
  expect(contents(home)).toEqual(before);
});

needing('git', 'ssh')('what the user wrote or edited stays and still loads, and their backups are named', async () => {
  const home = await installed();
  home.write(BLOCK, home.read(BLOCK).replace("--release'", "--locked'\nalias added=ls").replace('=vim', '=nvim'));
  await home.ok('dotfiles', 'backup');
  expect(await home.ok('uninstall', '--yes')).toContain('~/.local/share/coach/dotfiles');
  expect((await home.run('bash', ['-ic', 'alias cbr added; echo $EDITOR'])).stdout).toMatch(/locked.*added.*nvim/s);
  expect(home.read(BLOCK)).not.toMatch(/>>>|#:|_coach/);
  expect(home.files('.local')).toEqual(home.files('.local').filter((name) => name.startsWith('share/')));
});

needing('git', 'ssh')('--keep-shortcuts keeps them loaded, and removes the rest', async () => {
  const home = await installed();
  await home.ok('uninstall', '--yes', '--keep-shortcuts');
  expect((await home.run('bash', ['-ic', 'type -t cbr _coach_wants; echo $EDITOR'])).stdout).toBe('alias\n\n');
  expect(home.read('.gitconfig')).toBe(OWN['.gitconfig']);
});

for (const hasJournal of [true, false])
  needing('git', 'ssh')(
    `it removes what the earlier releases wrote, ${hasJournal ? 'with' : 'without'} their journal`,
    async () => {
      const [first, second] = [stored('version-1'), stored('hooks-and-lessons')];
      for (const home of [first, second]) {
        if (!hasJournal) fs.rmSync(home.at(JOURNAL));
        expect((await home.coach('uninstall', '--yes')).stderr).toBe('');
      }
      expect(first.read('.bashrc')).not.toMatch(/coach|gst|mkcd|srv/);
      expect(first.exists('.config/coach/config.json')).toBe(true);
      const { '.bash_history': _, ...files } = contents(second);
      expect(Object.keys(files)).toEqual([
        '.bashrc',
        '.config/fish/config.fish',
        '.config/git/ignore',
        '.gitconfig',
        '.ssh/config',
        '.zshrc',
      ]);
      expect(Object.values(files).join()).not.toContain('coach');
      expect(files).toMatchObject({
        '.gitconfig': '[user]\n\tname = Sam\n[core]\n\teditor = vi\n',
        '.config/git/ignore': '*.log\n',
        '.ssh/config': 'Host old\n  HostName old.example.com\n\nHost *\n  ServerAliveInterval 30\n',
      });
    },
  );

test.each([
  ['that was only read', 'Host nas\n  HostName nas.example.com\nInclude more/*\n', undefined],
  ['that was undone', 'Host nas\n  HostName nas.example.com\n', 'Host build\n  HostName build.example.com\n'],
])("a lesson %s does not make the user's Host entry coach's", async (_, config, undoBackup) => {
  const choices = { version: 1, dismissed: [], taught: [{ id: 'ssh-host', at: '2026-12-01T10:00:00Z' }] };
  const home = scratchHome({ '.ssh/config': config, '.local/state/coach/choices.json': JSON.stringify(choices) });
  if (undoBackup) home.write('.local/state/coach/backups/config.20261201110000', undoBackup);
  await home.ok('uninstall', '--yes');
  expect(contents(home)).toEqual({ '.ssh/config': config });
});

test('an edited lesson of an earlier release, a comment and an addition to the hooks all stay', async () => {
  const home = stored('hooks-and-lessons');
  home.write(BLOCK, home.read(BLOCK).replace('-s autocd', '-s cdspell').replace('\nalias ', '\n# my note\nalias '));
  home.append('.config/coach/hooks.sh', 'mine() { :; }\n');
  expect(await home.ok('uninstall', '--yes')).toContain('apart from');
  expect(
    home
      .read(BLOCK)
      .match(/cdspell|my note|alias /g)
      .sort(),
  ).toEqual(['cdspell', 'my note']);
  expect(home.read('.config/coach/hooks.sh')).toContain('mine()');
});

test.each([
  ['', ''],
  ['alias later=pwd\n', "alias later='pwd'\nalias old='ls'\n"],
])("a file of the user's stays loaded only if it has gained lines: %j", async (added, loaded) => {
  const home = scratchHome({ 'my.sh': 'alias old=ls\n', '.bashrc': '' }, { COACH_ASK_SHELL: '0' });
  await home.ok('alias', 'add', 'aa', 'ls -l', '--file', 'my.sh', '--load');
  home.append('my.sh', added);
  await home.ok('uninstall', '--yes');
  expect((await home.run('bash', ['-ic', 'alias -p'])).stdout).toBe(loaded);
});

test('scan reports a secret that only the journal still holds, until the uninstall', async () => {
  const home = scratchHome({ '.bash_history': 'ls\n' }, { COACH_ASK_SHELL: '0' });
  const { text } = plant('export GITHUB_TOKEN=ghp_{A36}\n');
  await home.ok('alias', 'add', 'aa', 'ls -l');
  home.write(BLOCK, home.read(BLOCK).replace('\n#: {', `${text}\n#: {`));
  await home.ok('alias', 'add', 'bb', 'ls -a', '--no-backup');
  home.write(BLOCK, home.read(BLOCK).replace(text, ''));
  expect((await home.json('scan')).findings[0].file).toBe(home.at(JOURNAL));
  await home.ok('uninstall', '--yes');
  await home.ok('scan');
});

needing('git')('a setting that the user made is not taken for one of an earlier release', async () => {
  const home = stored('hooks-and-lessons');
  fs.rmSync(home.at(JOURNAL));
  home.append('.gitconfig', '\n[pull]\n\trebase = true\n');
  await home.ok('uninstall', '--yes');
  expect(home.read('.gitconfig').match(/rebase|autoSetup/g)).toEqual(['rebase']);
});

needing(
  'tmux',
  'git',
  'ssh',
)('a whole life: the round, the hooks, a move to another home, undo and uninstall', async () => {
  const { text, secrets } = plant('mysql -uroot -p{PW} shop\n');
  const own = {
    '.bashrc': "PS1='ready> '\ncomplete -W 'offline-mode' cargo\n",
    '.gitconfig': OWN['.gitconfig'],
  };
  const home = scratchHome({ ...own, '.bash_history': text + habit(8, ...HABITS.slice(0, 3)), 'work/a': '' });
  home.recorder('cargo');
  const screen = await terminal(home, 'coach; bash -i', { rows: 300 });
  for (let question = 1; ; question++) {
    await screen.shows(new RegExp(`Question ${question} of.*Not now|ready>`, 's'));
    if ((await screen.screen()).includes('ready>')) break;
    await screen.keys('Enter');
  }
  await screen.shows(/Loaded: a new shell has this.*aliases\.sh.*hooks\.sh/s);
  await screen.keys('cbr off', 'Tab', 'Enter');
  await screen.shows('<cargo><build><--release><offline-mode>');
  await screen.keys('cd work && rm -rf *', 'Enter');
  await screen.shows(/rm -rf \*.*cancel|\[y\/N\]/is);
  await screen.keys('n');
  await screen.shows(/ready> cd work && rm -rf \*\s*$/);
  await screen.keys('C-u', 'exit', 'Enter');
  await screen.shows('exit=');
  expect([home.exists('work/a'), home.read('.bash_history').includes(secrets[0])]).toEqual([true, false]);

  await home.ok('dotfiles', 'backup');
  const next = scratchHome();
  await next.ok('dotfiles', 'restore', '-o', home.at('.local/share/coach/dotfiles'));
  expect((await next.run('bash', ['-ic', 'type -t cbr _coach_wants'])).stdout).toBe('alias\nfunction\n');
  for (const one of [home, next])
    expect((await one.json('doctor')).findings.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect((await home.json('scan')).findings).toMatchObject([{ file: expect.stringContaining('backups/bash_history') }]);

  await home.ok('apply', '--undo');
  expect(contents(home)).toMatchObject(own);
  for (const one of [home, next]) {
    await one.ok('uninstall', '--yes');
    expect(contents(one)).toMatchObject(own);
    expect(one.files().filter((name) => /coach\//.test(name) && !name.includes('dotfiles'))).toEqual([]);
  }
  expect((await home.coach('scan')).status).toBe(0);
});
