import fs from 'node:fs';
import os from 'node:os';
import sqlite from 'node-sqlite3-wasm';
import { expect, test } from 'vitest';
import { hasFailed, hasSucceeded } from '../../../src/core/history/history.ts';
import { mergeHistories } from '../../../src/core/history/merge.ts';
import { readHistoryFile } from '../../../src/core/history/read.ts';
import { commandsIn, historyOf } from '../../support/corpus.ts';
import { scratchHome } from '../../support/home.ts';
import { madeUp, plant } from '../../support/plant.ts';

const ATUIN = '.local/share/atuin/history.db';
const ATUIN_TABLE = 'history(command, timestamp, exit, session, deleted_at, author_kind, shell)';
const NOW = Math.floor(Date.now() / 1000);

/** Copies the database while it is open, as it is on disk under a running shell: the rows are in the log alone. */
function database(home, name, table, rows) {
  const live = new sqlite.Database(home.at('live.db'));
  live.exec(
    `PRAGMA locking_mode=EXCLUSIVE; PRAGMA journal_mode=WAL; CREATE TABLE ${table}; PRAGMA wal_checkpoint(TRUNCATE); BEGIN`,
  );
  const width = table.split(',').length;
  for (const row of rows)
    live.run(
      `INSERT INTO history VALUES (${Array(width).fill('?')})`,
      Array.from({ length: width }, (_, column) => row[column] ?? null),
    );
  live.exec('COMMIT');
  for (const suffix of ['', '-wal']) home.write(name + suffix, home.bytes(`live.db${suffix}`));
  live.close();
  fs.rmSync(home.at('live.db'));
}

const row = (command, time, exit = 0, session = 'a', ...rest) => [
  command,
  BigInt(time) * 1_000_000_000n + 999_999_999n,
  exit,
  session,
  ...rest,
];
const listed = async (home, ...flags) => (await home.json('history', ...flags)).entries.map(({ command }) => command);

test("reads Atuin's log, skips deleted and agents' rows, says so, and touches nothing", async () => {
  const home = scratchHome({ '.bash_history': 'own\n' });
  database(home, ATUIN, ATUIN_TABLE, [
    row('second', NOW),
    row('first', NOW - 9),
    row('gone', NOW, 0, 'a', 1),
    row('agent', NOW, 0, 'a', null, 2),
    row('fishy', NOW + 1, 0, 'a', null, 1, 'fish'),
  ]);
  const state = () => home.files().map((name) => [name, home.bytes(name), fs.statSync(home.at(name)).mtimeMs]);
  const before = state();
  const { stdout, stderr } = await home.coach('history', '--format', 'json', '--shell', 'bash');
  expect(JSON.parse(stdout).entries).toEqual([
    { command: 'first', exit: 0, timestamp: new Date((NOW - 9) * 1000).toISOString() },
    { command: 'second', exit: 0, timestamp: new Date(NOW * 1000).toISOString() },
  ]);
  expect(stderr).toContain("Reading Atuin's database");
  expect(state()).toEqual(before);
});

test("passes over an abandoned or damaged Atuin, and follows its config's db_path", async () => {
  const home = scratchHome({ '.bash_history': 'own\n' });
  database(home, ATUIN, 'history(command, timestamp, exit, session)', [row('old', NOW - 90 * 86_400)]);
  expect(await listed(home)).toEqual(['own']);
  expect(await listed(home, '--history-file', ATUIN)).toEqual(['old']);
  fs.rmSync(home.at(`${ATUIN}-wal`));
  home.write(ATUIN, home.bytes(ATUIN).fill(7, 90));
  expect(await listed(home)).toEqual(['own']);
  expect(await home.fails('history', '--history-file', ATUIN)).toContain('damaged');
  home.write('.config/atuin/config.toml', 'db_path = "~/moved.db"\n');
  database(home, 'moved.db', ATUIN_TABLE, [row('moved', NOW)]);
  expect(await listed(home)).toEqual(['moved']);
});

test('sessions keep sequences apart, and failed commands are no habit', async () => {
  const home = scratchHome();
  const round = (time) => [
    row('make', time),
    row('cargo build', time + 1, 130, 'b'),
    row('make install', time + 2, -1),
    row('npm tset', time + 3, 1),
  ];
  database(home, ATUIN, ATUIN_TABLE, Array.from({ length: 6 }, (_, day) => round(NOW - day * 86_400)).flat());
  const { patterns, totalCommands } = await home.json('analyze');
  expect([totalCommands, patterns.map(({ pattern }) => pattern).sort()]).toEqual([
    24,
    ['cargo build', 'make', 'make && make install', 'make install'],
  ]);
});

test("scan finds secrets in Atuin's database", async () => {
  const home = scratchHome();
  database(home, ATUIN, ATUIN_TABLE, [row('ls', NOW), row(plant('cd a\nmysql -p{PW}').text, NOW + 1)]);
  expect((await home.json('scan')).findings).toMatchObject([
    { line: 2, preview: expect.stringContaining('mysql -p[REDACTED]') },
  ]);
});

test("reads Nushell's text file and database, and refuses another database", async () => {
  const home = scratchHome({ '.config/nushell/history.txt': 'ls |<\\n>  first\npwd\n' }, { SHELL: '/bin/nu' });
  expect(await listed(home)).toEqual(['ls |\n  first', 'pwd']);
  database(home, 'nu.db', 'history(command_line, start_timestamp, session_id, exit_status)', [
    ['ls', 1_700_000_000_123, 2n ** 60n, 0],
  ]);
  expect((await home.json('history', '--history-file', 'nu.db')).entries).toEqual([
    { command: 'ls', exit: 0, timestamp: '2023-11-14T22:13:20.000Z' },
  ]);
  database(home, 'other.db', 'history(url, title)', []);
  expect(await home.fails('history', '--history-file', 'other.db')).toContain("not Atuin's, McFly's or Nushell's");
});

const merged = (...parts) => commandsIn(mergeHistories(parts.map(historyOf)));

test('files merge by time, and an entry in both counts once', () => {
  expect(
    merged(
      [
        ['a', 10],
        ['c', 30],
        ['c', 30],
      ],
      [
        ['a', 10],
        ['b', 20],
        ['c', 30],
        ['a', 40],
      ],
    ),
  ).toEqual(['a', 'b', 'c', 'c', 'a']);
});

test('copies without timestamps count once where they overlap, and other machines count in full', () => {
  const lines = Array.from({ length: 60 }, (_, index) => `make ${index}`);
  expect(merged(lines.slice(0, 40), lines.slice(20))).toEqual(lines);
  expect(merged(lines.slice(0, 3), lines.slice(0, 5))).toEqual(lines.slice(0, 5));
  expect(merged(['ls', 'make', 'pwd'], ['make', 'ls', 'make'])).toHaveLength(6);
});

test("an author's name marks an agent, unless it is the user's own or the kind says otherwise", async () => {
  const home = scratchHome();
  database(home, ATUIN, 'history(command, timestamp, exit, session, author, hostname, author_kind)', [
    row('agent', NOW, 0, 'a', 'claude-code', 'box:ann'),
    row('raspberry', NOW + 1, 0, 'a', 'pi', 'box:pi'),
    row('stated', NOW + 2, 0, 'a', 'codex', 'box:ann', 1),
    row('unnamed', NOW + 3),
    row('agent', NOW + 4, 0, 'a', 'pi', 'box:ann'),
  ]);
  expect(await listed(home)).toEqual(['raspberry', 'stated', 'unnamed']);
  expect(await listed(home, '--max-lines', '2')).toEqual(['stated', 'unnamed']);
});

test('Ctrl-C in Nushell is no failure, and a short database gets no advice on HISTSIZE', async () => {
  const home = scratchHome();
  const rows = [-2, 1].map((exit) => ['make', NOW * 1000, 1, exit]);
  database(home, 'nu.db', 'history(command_line, start_timestamp, session_id, exit_status)', rows);
  const { history } = await readHistoryFile(home.at('nu.db'), { warn() {} });
  expect([hasFailed(history, 0), hasSucceeded(history, 0), hasFailed(history, 1)]).toEqual([false, false, true]);
  const said = await home.ok('suggest', '--history-file', 'nu.db');
  expect(said).toContain('is short');
  expect(said).not.toContain('HISTSIZE');
});

test.each([16, 100, 2000, 4096])('a database cut at %i bytes is called damaged', async (size) => {
  const home = scratchHome();
  database(home, 'whole.db', ATUIN_TABLE, []);
  home.write('cut.db', home.bytes('whole.db').subarray(0, size));
  expect(await home.fails('history', '--history-file', 'cut.db')).toContain('damaged');
});

test.each([
  '-HistorySavePath "$HOME\\kept\\ps.txt"',
  '-EditMode Emacs -historysavepath:$env:HOME/kept/ps.txt',
  "-HistorySavePath '~/kept/ps.txt'",
  '-HistorySavePath (Join-Path $HOME "kept/ps.txt")',
])('PowerShell history is found after Set-PSReadLineOption %s', async (words) => {
  const home = scratchHome({
    '.config/powershell/Microsoft.PowerShell_profile.ps1': `Set-PSReadLineOption ${words}\n`,
    'kept/ps.txt': 'moved\n',
    '.local/share/powershell/PSReadLine/ConsoleHost_history.txt': 'usual\n',
  });
  expect(await listed(home, '--shell', 'powershell')).toEqual(['moved']);
});

test("leaves out other hosts' rows, unless all are from one, and scans them all", async () => {
  const home = scratchHome();
  const table = 'history(command, timestamp, exit, session, hostname)';
  const there = [row(`mysql -p${madeUp()}`, NOW, 0, 'b', "o'box:me"), row('there', NOW + 1, 0, 'b', "o'box:me")];
  database(home, ATUIN, table, [...there, row('here', NOW, 0, 'a', `${os.hostname()}:me`)]);
  expect(await listed(home)).toEqual(['here']);
  expect((await home.json('scan')).findings).toHaveLength(1);
  database(home, 'copy.db', table, there);
  expect(await listed(home, '--history-file', home.at('copy.db'))).toHaveLength(2);
});

test('imported rows share a session, and keep only real times', async () => {
  const home = scratchHome();
  const imported = (ms, index) => [`line${index}`, BigInt(NOW * 1000 + ms) * 1_000_000n, -1, `s${index}`, 'unknown'];
  database(home, ATUIN, 'history(command, timestamp, exit, session, cwd)', [-60_000, 0, 1, 2].map(imported));
  const { history } = await readHistoryFile(home.at(ATUIN), { warn() {} });
  expect([...history.times]).toEqual([NOW - 60, 0, 0, 0]);
  expect(new Set(history.sessions).size).toBe(1);
});
