import os from 'node:os';
import { expect, test } from 'vitest';
import { CLI, habit, scratchHome } from '../../support/home.ts';
import { madeUp } from '../../support/plant.ts';

const RECORD = '.local/state/coach/commands.bash.log';
const OLD = '.local/state/coach/commands.bash.old.log';
const TABLE = '.local/state/coach/corrections.bash.tsv';
const NOW = Math.floor(Date.now() / 1000);

const row = (command, { time = NOW, exit = 0, host = os.hostname(), folder = '/work' } = {}) =>
  `\n${[1, time, 25, exit, 77, host, folder, command, '.'].join('\t')}\n`;
const listed = async (home, ...flags) => (await home.json('history', ...flags)).entries.map(({ command }) => command);
const init = (home, ...flags) => home.ok('init', '--no-ask-shell', ...flags);

test('reads the record without a history, and loses only torn and newer rows', async () => {
  const home = scratchHome({
    [RECORD]: [row('torn').slice(0, -4), row('echo a\\tb\\nc\\\\n', { exit: 2 }), row('newer').replace('1', '2')].join(
      '',
    ),
  });
  expect((await home.json('history')).entries).toEqual([
    { command: 'echo a\tb\nc\\n', timestamp: expect.any(String), exit: 2, folder: '/work', durationMs: 25 },
  ]);
  home.write('.bash_history', '');
  expect(await home.ok('history')).toContain('# exit 2');
  home.write('.bash_history', 'one\ntwo\n');
  expect(await listed(home, '--max-lines', '2')).toEqual(['two', 'echo a\tb\nc\\n']);
  expect(await listed(home, '--history-file', home.at('.bash_history'))).toEqual(['one', 'two']);
});

test('--here follows links, and --failed leaves out Ctrl-C', async () => {
  const home = scratchHome({ '.bash_history': 'old\n' });
  expect(await home.fails('history', '--failed')).toContain('needs exit statuses');
  expect(await home.fails('history', '--here')).toContain('coach init --install');
  home.link('link', home.dir);
  home.write(
    RECORD,
    row('linked', { folder: home.at('link'), exit: 1 }) +
      row('stopped', { folder: home.dir, exit: 130 }) +
      row('away', { exit: 1 }),
  );
  expect(await listed(home, '--here')).toEqual(['linked', 'stopped']);
  expect(await listed(home, '--failed')).toEqual(['linked', 'away']);
  expect(await listed(home, '--failed', '--here')).toEqual(['linked']);
});

test('only an install starts the record, and declining keeps its rows', async () => {
  const home = scratchHome({ '.bashrc': '', '.bash_history': habit(5, 'cargo build') });
  await init(home, 'bash');
  await home.ok('suggest');
  expect([RECORD, TABLE].filter(home.exists)).toEqual([]);
  expect(await init(home, '--install')).toContain('--no-record');
  expect([RECORD, TABLE].map(home.mode)).toEqual([0o600, 0o600]);
  expect(home.read(TABLE)).toContain('cargo build');
  home.append(RECORD, row('mine').repeat(4));
  await home.ok('report');
  expect(home.read(TABLE)).toContain('mine');
  expect(await init(home, '--install', '--no-record')).toContain('commands.bash.old.log');
  expect(await listed(home)).toContain('mine');
  expect(home.exists(RECORD)).toBe(false);
  expect(await init(home, '--install')).toMatch(/left out: record/);
  await home.ok('apply', '--undo');
  expect([RECORD, TABLE].filter(home.exists)).toEqual([TABLE]);
  await init(home, '--uninstall');
  expect([RECORD, OLD, TABLE].filter(home.exists)).toEqual([OLD]);
  await home.ok('uninstall', '--yes');
  expect(home.exists(OLD)).toBe(false);
});

test('leaves the recording to Atuin', async () => {
  const home = scratchHome({ '.bashrc': 'eval "$(atuin init bash)"\n' });
  expect(await init(home, '--install')).toContain('Atuin records');
  expect(home.exists(RECORD)).toBe(false);
});

test('a full record is rotated by any command and by the guard, and is still read', async () => {
  const full = row(`echo ${'x'.repeat(1500)}`).repeat(700);
  const home = scratchHome({ [OLD]: row('oldest'), [RECORD]: full });
  expect(await listed(home)).toHaveLength(700);
  expect([home.read(RECORD), home.read(OLD) === full, home.mode(RECORD)]).toEqual(['', true, 0o600]);
  home.write(RECORD, full);
  await home.run(process.execPath, [CLI, 'check', '--hook'], { input: 'bash\0ls\0' });
  expect(home.read(RECORD)).toBe('');
});

test('secrets in commands and folders are masked, found and fixed, and the rows stay valid', async () => {
  const [inCommand, inFolder, inTable] = [madeUp(), `ghp_${madeUp('A36')}`, madeUp()];
  const home = scratchHome({
    [RECORD]: row(`true\\nmysql -p${inCommand}`) + row('ls', { folder: `/srv/${inFolder}` }),
    [TABLE]: `coach-corrections 1\nend\t\t\nrepaired\tmysql -p${inTable}\t\n`,
  });
  const before = await home.json('history');
  expect(JSON.stringify(before)).not.toMatch(new RegExp(`${inCommand}|${inFolder}`));
  expect((await home.json('scan')).findings).toHaveLength(3);
  await home.coach('scan', '--fix', '--yes');
  for (const secret of [inCommand, inFolder]) expect(home.read(RECORD)).not.toContain(secret);
  expect(home.read(TABLE)).toMatch(/repaired\tmysql -p\[REDACTED\]\t\n/);
  expect(await home.json('history')).toEqual(before);
});

test('no folder is in a prompt', async () => {
  const lines = habit(12, 'docker compose up --build', ['tar -xq a', 'tar -xqf a', 'tar -xf a']).trim().split('\n');
  const rows = lines.map((line, index) =>
    row(line, { time: NOW - 900 + index, exit: Number(line.includes('xq')), folder: '/garden/window' }),
  );
  const home = scratchHome({ [RECORD]: rows.join('') });
  const prompt = await home.ok('suggest', '--show-prompt');
  expect(prompt).toContain('docker compose up');
  expect(prompt).not.toMatch(/garden|window/);
});

test('a dotfiles backup leaves out the record, even among the settings', async () => {
  const home = scratchHome({
    '.bashrc': '',
    '.config/coach/commands.bash.log': row('mine'),
    '.config/coach/corrections.bash.tsv': 'x',
    '.config/coach/config.json': '{}',
  });
  home.env.XDG_STATE_HOME = home.at('.config');
  await home.ok('dotfiles', 'backup');
  const copies = home.files('.local/share');
  expect(copies.join()).toContain('config.json');
  expect(copies.join()).not.toMatch(/commands\.bash|corrections\.bash/);
});

test('a report goes by dates only once the record covers the week, and gives no advice on settings', async () => {
  const rows = (time) => Array.from({ length: 60 }, (_, n) => row(`new${n}`, { time: time + n })).join('');
  const home = scratchHome({ '.bash_history': 'old\n', [RECORD]: rows(NOW - 100) });
  expect((await home.json('report')).period.basis).toBe('whole');
  expect((await home.json('suggest')).advice).toEqual([{ message: expect.stringContaining('short') }]);
  home.write(OLD, rows(NOW - 9 * 86_400));
  expect((await home.json('report')).period.basis).toBe('dates');
});

test('a renamed machine keeps its record', async () => {
  const home = scratchHome({ '.local/state/coach/commands.bash.log': row('make', { host: 'old-name' }) });
  expect((await home.json('history')).entries).toMatchObject([{ command: 'make', exit: 0 }]);
});
