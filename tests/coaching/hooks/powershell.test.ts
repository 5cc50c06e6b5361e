import fs from 'node:fs';
import { expect } from 'vitest';
import { madeUp } from '../../support/plant.ts';
import { HISTORY, PROFILE, powershellHome } from '../../support/powershell.ts';
import { needing } from '../../support/programs.ts';
import { expectHintBudget, expectWeeklyNotice, NOTICES } from './notices-log.ts';
import { hooked, QUESTION } from './powershell-session.ts';

needing('pwsh', 'tmux')('hints, the guard and the secret filter work, and an ordinary line is unchanged', async () => {
  const { home, type, press, hinted } = await hooked({
    before: 'Set-StrictMode -Version Latest; function rs { rec status @args }; function nuke { ri -Recurse @args }',
  });
  expect(await hinted('rec status -s')).toBe('<rec><status><-s>\ncoach: rs is short for rec status');
  home.write(NOTICES, '');
  expect(await type('Get-ChildItem ~/Documents -Name')).toBe('a\nb');
  expect(await type(`rec 'a; rec status b' "c | rec status d" # e; rec status`)).not.toContain('short for');
  await type('rec other');
  expect(home.read(NOTICES)).toBe('');
  expect(await hinted(`rec 'a;b' && rec status`)).toContain('rs is short for');
  await type('sh -c "exit 3"');
  expect(await type('"$? $LASTEXITCODE $($Error.Count)"')).toBe('False 3 0');

  expect(await type('./bin/rec; ../x; nuke ~\\Documents', QUESTION)).toMatch(/would delete .*2 files[\s\S]*-WhatIf/);
  expect(await press('n')).toContain('Cancelled.');
  await type('del –Rec –Fo Documents', QUESTION);
  await press('C-c');
  await type('cd Documents');
  await type('Remove-Item -r *', QUESTION);
  expect(home.exists('Documents/a')).toBe(true);
  await press('y');
  expect(home.exists('Documents/a')).toBe(false);

  const secret = madeUp();
  expect(await type(`rec mysql -p${secret}; mysql -p${secret} 2>$null`)).toContain('stays out of the history');
  // PSReadLine's own filter withholds this one.
  await type('rec asplaintext');
  await type('rec last');
  expect(home.read(HISTORY)).toContain('rec last');
  expect(home.read(HISTORY)).not.toMatch(new RegExp(`${secret}|asplaintext`));
});

needing('pwsh', 'tmux')('hints keep to the budget of all windows, and the weekly notice comes once', async () => {
  const { home, keys, screen } = await hooked({
    before: `Set-StrictMode -Version Latest; Remove-Item Alias:echo; Set-Alias zz echo
function zh { echo hello @args }; function zf { sh -c false @args }; function zr { echo git reset --hard @args }
$reader = \${function:PSConsoleHostReadLine}
function PSConsoleHostReadLine { [IO.File]::WriteAllText("$HOME/reading", 'yes'); & $reader }`,
  });
  const isReading = () =>
    expect.poll(() => home.exists('reading') && home.read('reading'), { timeout: 60_000 }).toBe('yes');
  async function run(line) {
    await isReading();
    home.write('reading', '');
    const before = (await screen()).trimEnd().length;
    await keys('-l', `${line}\r`);
    await isReading();
    return (await screen()).slice(before);
  }
  await isReading();
  await expectWeeklyNotice(home, () => run('. ~/hooks.ps1'));
  await expectHintBudget(home, run);
  expect(await run('"errors: $($Error.Count)"')).toContain('errors: 0');
});

needing('pwsh', 'tmux')('a cancelled line is one Up away, and a key offers the safer form', async () => {
  const { home, type, press, keys, screen } = await hooked();
  await type('Remove-Item -Recurse ~/Documents', QUESTION);
  expect(await press('Enter')).toContain('Cancelled. Alt-K puts the safer form on the prompt.');
  await press('Enter');
  await press(['Up', 'Enter'], QUESTION);
  await press('n');
  await keys('M-k');
  await expect.poll(screen, { timeout: 30_000 }).toMatch(/ready> .*-WhatIf.*\s*$/);
  expect(home.exists('Documents/a')).toBe(true);
});

needing('pwsh', 'tmux')("the user's own handlers run, whether they are set before or after the hooks", async () => {
  const { home, type, press } = await hooked({
    before: `Set-PSReadLineOption -AddToHistoryHandler { param($line) $line -notlike '*early*' }`,
    after: `Set-PSReadLineOption -EditMode Vi; $state = 'x'
Set-PSReadLineKeyHandler Enter { $state >>~/entered; [Microsoft.PowerShell.PSConsoleReadLine]::AcceptLine() }
Import-Module PSReadLine`,
  });
  await type('rec early');
  await type('$old = (Get-PSReadLineOption).AddToHistoryHandler');
  await type(
    `Set-PSReadLineOption -AddToHistoryHandler { param($l) if ($l -like '*late*') { $false } else { $old.Invoke($l) } }`,
  );
  await type('. ~/hooks.ps1');
  await type('rec late one');
  await type('rec early again');
  await type('Remove-Item Alias:PSConsoleHostReadLine');
  await type('rec kept');
  const secret = madeUp();
  await type(`$env:API_TOKEN = '${secret}'`);
  await type('Remove-Item -Recurse ~/Documents', QUESTION);
  await press('Enter');
  expect(home.exists('Documents/a')).toBe(true);
  expect(home.read('entered')).toBe('x\n'.repeat(10));
  expect(home.read(HISTORY)).toContain('rec kept');
  expect(home.read(HISTORY)).not.toMatch(new RegExp(`${secret}|rec early|rec late`));
});

needing('pwsh', 'tmux')('a shortcut keeps the terminal and its status, and gets hints and the guard', async () => {
  const { home, type, press, hinted } = await hooked({
    async prepare(home) {
      home.write('bin/on-terminal', '#!/bin/sh\n[ -t 0 ] && [ -t 1 ] && echo terminal; exit 3\n', 0o755);
      await home.ok('alias', 'add', 'ot', 'on-terminal now', '--load', '--no-ask-shell');
      await home.ok('alias', 'add', 'zap', 'Remove-Item -Recurse', '--force', '--no-ask-shell');
    },
  });
  expect(await type('ot; $?')).toBe('terminal\nFalse');
  home.write('bin/on-terminal', '#!/bin/sh\n');
  expect(await hinted('on-terminal now')).toContain('ot is short for on-terminal now');
  await type('zap ~/Documents', QUESTION);
  expect(await press('n')).toContain('Cancelled.');
});

needing('pwsh', 'tmux')('without coach, the line runs and the hooks say that they are off', async () => {
  const { home, type } = await hooked();
  home.write('bin/coach', '#!/bin/sh\nexit 1\n');
  home.write('.local/state/coach/location', '');
  expect(await type('rec git reset --hard')).toMatch(
    /guard and the secret filter did not check this line[\s\S]*<reset>/,
  );
  for (const secret of [madeUp(), madeUp()])
    expect(await type(`$env:API_TOKEN = '${secret}'`)).toContain('did not check this line');
});

needing('pwsh', 'tmux')("the hooks work when a function loads them, and with a project's NODE_OPTIONS", async () => {
  const { type, press } = await hooked({
    before: "$env:NODE_OPTIONS = '--require ./missing.js'",
    load: 'function load { . ~/hooks.ps1 }; load',
  });
  await type('Remove-Item -Recurse ~/Documents', QUESTION);
  await press('n');
  expect(await type('$env:NODE_OPTIONS')).toBe('--require ./missing.js');
});

for (const [name, load] of Object.entries({ with: undefined, without: '' }))
  needing('pwsh', 'tmux')(`${name} the hooks, a typed shortcut passes on bytes and streamed input`, async () => {
    const bytes = Buffer.from(Array.from({ length: 512 }, (_, n) => n % 256));
    const { home, type } = await hooked({
      load,
      async prepare(home) {
        fs.writeFileSync(home.at('blob'), bytes);
        await home.ok('alias', 'add', 'zc', 'cat -u', '--load', '--no-ask-shell');
        await home.ok('alias', 'add', 'zr', `sh -c 'read line; touch got'`, '--no-ask-shell');
      },
    });
    await type('zc blob | zc > copy');
    expect(fs.readFileSync(home.at('copy'))).toEqual(bytes);
    // The writer ends only after the reader has had its first line.
    await type(`sh -c 'echo a; until [ -f got ]; do sleep 0.1; done' | zr`);
    await type('zc missing > copy');
    expect(await type('$?')).toBe('False');
    expect(home.read(HISTORY)).toContain('zc blob | zc > copy');
  });

needing('pwsh', 'script')(
  'installing tries each part in a terminal, and uninstalling restores the profile',
  async () => {
    const spent = `hint\t${Math.floor(Date.now() / 1000)}\tzz\n`.repeat(5);
    const home = powershellHome({ [NOTICES]: spent, [PROFILE]: '# mine\n', [HISTORY]: 'old\n' });
    const said = await home.ok('init', 'powershell', '--install');
    expect(said).not.toMatch(/not working|not tried|could not/i);
    expect(said).toMatch(/guard.*work/i);
    expect(said).toContain('$env:COACH_HOOKS = "0"');
    expect(home.read(HISTORY)).toBe('old\n');
    expect(home.read('.local/state/coach/commands.powershell.log')).toBe('');
    expect(home.read(NOTICES)).toBe(spent);
    await home.ok('init', 'powershell', '--uninstall');
    expect(home.read(PROFILE)).toBe('# mine\n');
  },
);
