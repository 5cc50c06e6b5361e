import fs from 'node:fs';
import os from 'node:os';
import { expect } from 'vitest';
import { madeUp } from '../../support/plant.ts';
import { HISTORY, powershellHome } from '../../support/powershell.ts';
import { needing } from '../../support/programs.ts';
import { NOTICES } from './notices-log.ts';
import { hooked, QUESTION } from './powershell-session.ts';

const RECORD = '.local/state/coach/commands.powershell.log';
const TABLE = '.local/state/coach/corrections.powershell.tsv';
const rows = (home) =>
  home
    .read(RECORD)
    .split('\n')
    .filter(Boolean)
    .map((row) => row.split('\t'));

needing('pwsh', 'tmux')(
  'the record has how each line ended, and no line that was kept out of the history',
  async () => {
    const { home, type, press, keys } = await hooked({
      before: `Set-StrictMode -Version Latest
function prompt { $null = Get-Command absent -CommandType Alias -ErrorAction SilentlyContinue; 'ready> ' }`,
      prepare: (home) => home.write(RECORD, ''),
    });
    const statuses = [
      [`sh -c 'exit 3'`, '3'],
      ['Get-Item missing', '1'],
      ['throw "no"', '1'],
      ['1 2', '1'],
      ['gti status', '127'],
      ['cd Documents', '0'],
      ['sleep 0.3', '0'],
      ['sleep 0.3', '0'],
    ];
    for (const [line] of statuses) await type(line);
    await type('');
    await keys('-l', `$null = New-Item ~/started; Start-Sleep 60\r`);
    await expect.poll(() => home.exists('started'), { timeout: 30_000 }).toBe(true);
    await press('C-c');
    await type('rec "a\\b\ré"');
    expect(rows(home).map((row) => [row[7], row[3]])).toEqual([
      ...statuses,
      [expect.stringContaining('Start-Sleep'), '130'],
      ['rec "a\\\\b\\né"', '0'],
    ]);
    const [version, start, duration, ...rest] = rows(home)[6];
    expect([version, ...rest]).toEqual([
      '1',
      '0',
      home.read('pid').trim(),
      os.hostname(),
      home.at('Documents'),
      'sleep 0.3',
      '.',
    ]);
    expect(`${start} ${duration}`).toMatch(/^\d{10} \d{3,}$/);
    expect(rows(home)[5][6]).not.toContain('Documents');

    home.write(RECORD, '');
    await type(' rec spaced');
    await type(`$env:API_TOKEN = '${madeUp()}'`);
    await type('rec asplaintext');
    await type('rec asplaintext');
    await type('Remove-Item -Recurse ~/Documents', QUESTION);
    await press('n');
    await type(` Set-PSReadLineOption -AddToHistoryHandler { param($line) $line -notlike '*mine*' }`);
    await type('rec mine');
    await type(' Set-PSReadLineOption -HistorySaveStyle SaveNothing');
    await type('rec unsaved');
    await type(' Set-PSReadLineOption -HistorySaveStyle SaveIncrementally');
    await type(` $env:ATUIN_SESSION = 'inherited'`);
    await type('rec kept');
    await type(' function Enable-AtuinSearchKeys { 1 }');
    await type('rec atuin');
    expect(rows(home).map((row) => row[7])).toEqual(['rec kept']);
    await type(' $env:ATUIN_SESSION = $null');
    fs.rmSync(home.at(RECORD));
    expect(await type('rec gone')).toBe('<rec><gone>');
    expect(home.exists(RECORD)).toBe(false);
  },
);

needing('pwsh', 'tmux')('a free key puts a correction on the prompt, and repairs reach the table', async () => {
  const { home, type, press, keys, screen, until } = await hooked({
    before: 'Set-StrictMode -Version Latest',
    prepare(home) {
      home.write('bin/tool', '#!/bin/sh\nprintf "ran $1"; [ "$1" = status ]\n', 0o755);
      home.write(HISTORY, 'tool status\ncd .\n'.repeat(5));
      home.write(RECORD, '');
      home.write(TABLE, 'coach-corrections 1\nend\t\t\n');
    },
  });
  const lastLine = async () => (await screen()).trimEnd().split('\n').at(-1);
  // The prompt is drawn once before the correction replaces it, so the first prompt is no sign that the line is done.
  const failing = async (line, key) => {
    await keys('-l', `${line}\r`);
    const offer = `\ncoach: did you mean tool status? ${key} puts it on the prompt.\nready>`;
    await expect.poll(async () => (await screen()).trimEnd().split(line).at(-1), { timeout: 30_000 }).toContain(offer);
    return until(/^ready>$/);
  };
  await failing('otol status', 'Alt-K');
  await keys('x', 'M-k');
  await expect.poll(lastLine, { timeout: 30_000 }).toBe('ready> tool status');
  await expect.poll(() => home.read(TABLE), { timeout: 30_000 }).toContain('\nknown\ttool\t');
  await press('Enter', /^ready>$/);
  await type('Set-PSReadLineKeyHandler Alt+k BeginningOfLine');
  await failing('tool stauts', 'Alt-J');
  expect(await screen()).toMatch(/^ran stauts\ncoach/m);
  expect(await type('"$? $LASTEXITCODE $($Error.Count)"')).toBe('False 1 1');
  await keys('M-j');
  expect(await type('rec lapsed')).toBe('<rec><lapsed>');
  await type('Set-PSReadLineOption -EditMode Vi');
  await failing('tool sttaus', 'Ctrl-K');
  await press(['C-k', 'Enter']);
  expect(rows(home).at(-1)[7]).toBe('tool status');

  await type('tool other');
  await type('tool status');
  await type(' tool private');
  await type('tool status');
  expect(home.read(NOTICES).match(/^corrected\t\d+$/gm)).toHaveLength(2);
  await expect.poll(() => home.read(TABLE), { timeout: 30_000 }).toMatch(/repaired\ttool other\t\nrepaired\t\t\n$/);
  fs.appendFileSync(home.at(TABLE), 'repaired\t\t\n'.repeat(30));
  await type('tool other');
  await type('tool status');
  await expect.poll(() => home.read(TABLE), { timeout: 30_000 }).toMatch(/\nend\t\t\n$/);
});

needing('pwsh')("windows that write at once do not overwrite each other's rows", async () => {
  const home = powershellHome({ [RECORD]: '' });
  home.write('hooks.ps1', await home.ok('init', 'powershell', '--no-ask-shell'));
  const writer = home.write(
    'writer.ps1',
    `. ~/hooks.ps1
[IO.File]::WriteAllText("$HOME/ready$($args[0])", '')
while (-not [IO.File]::Exists("$HOME/ready$(1 - $args[0])")) { [Threading.Thread]::Sleep(5) }
foreach ($n in 1..2000) { if (_coach_append $_coach.Record "$PID-$n\`n") { "$PID-$n" } }`,
  );
  const runs = await Promise.all(['0', '1'].map((side) => home.run('pwsh', ['-NoProfile', '-File', writer, side])));
  const written = runs.flatMap(({ stdout }) => stdout.trim().split('\n'));
  expect(written.length).toBeGreaterThan(2000);
  expect(rows(home).flat().sort()).toEqual(written.sort());
});
