import { expect, test } from 'vitest';
import { SAFETY_RULES, saferFormOf } from '../../../src/core/safety/alerts.ts';
import { findGuardedRisks } from '../../../src/core/safety/guard/guard.ts';
import { readSetup } from '../../../src/core/startup/setup.ts';
import { powershell } from '../../../src/shells/powershell/powershell.ts';
import { enterHome, habit, scratchHome } from '../../support/home.ts';
import { madeUp } from '../../support/plant.ts';
import { HISTORY, PROFILE, powershellHome } from '../../support/powershell.ts';
import { needing } from '../../support/programs.ts';

test('a profile is read as text in all the ways that it defines a name', () => {
  enterHome({
    [PROFILE]: `Set-Alias -Value git -Name bb
sal k kubectl
New-Alias -Scope Global -N:tf terraform -Force
Function Up { cd .. }
filter Script:loud { $_.ToUpper() }
. "$PSScriptRoot/more.ps1"`,
    '.config/powershell/more.ps1': 'function more2 { }',
  });
  const found = readSetup(powershell).definitions.map(({ name, kind, code }) =>
    kind === 'alias' ? `${name}=${code}` : name,
  );
  expect(found).toEqual(['bb=git', 'k=kubectl', 'tf=terraform', 'Up', 'loud', 'more2']);
});

test('scan masks a secret behind a typographic dash, and all of one in typographic quotes', async () => {
  const [first, second, third] = [madeUp(), madeUp(), madeUp()];
  const home = scratchHome({ [HISTORY]: `Connect-Foo –Password ${first}\n$env:DB_PASS = “${second} ${third}”\n` });
  await home.coach('scan', '--fix', '--yes', '--shell', 'powershell', '--no-ask-shell');
  expect(home.read(HISTORY)).toBe('Connect-Foo –Password [REDACTED]\n$env:DB_PASS = “[REDACTED]”\n');
});

test.each([
  ['Remove-Item -Recurse ~\\Documents', 'Remove-Item -Recurse ~\\Documents -WhatIf'],
  ['ri –r –fo $HOME\\Documents', 'ri –r –fo $HOME\\Documents -WhatIf'],
  ['del -Path:missing,Documents -Rec', 'del -Path:missing,Documents -Rec -WhatIf'],
  ["rd -r 'Documents/*' -ea 0", "rd -r 'Documents/*' -ea 0 -WhatIf"],
  ['gci ~/Documents | Remove-Item -Recurse', 'gci ~/Documents | Remove-Item -Recurse -WhatIf'],
  ['gci Documents -Recurse | Remove-Item', 'gci Documents -Recurse | Remove-Item -WhatIf'],
  ['Get-Item Documents | ri -r', 'Get-Item Documents | ri -r -WhatIf'],
  ['gci Documents -Recurse | Remove-Item -WhatIf', undefined],
  ['gci Documents/*.tmp -Recurse | Remove-Item', undefined],
  ['rm -r Documents', 'rm -I -r Documents'],
  ['Remove-Item -Recurse missing, empty', undefined],
  ['Remove-Item -Recurse Documents -WhatIf', undefined],
  ['gci Documents -Filter *.tmp | Remove-Item -Recurse', undefined],
])('the guard looks at the paths of %s', async (line, safer) => {
  const home = enterHome({ 'Documents/a': 'a', 'Documents/b': 'b' });
  expect((await findGuardedRisks(line, powershell, home.dir)).guardedRisks[0]?.safer.command).toBe(safer);
});

needing('pwsh')('every safer form parses, and none needs an operator that Windows PowerShell lacks', async () => {
  const lines = [
    ...SAFETY_RULES.flatMap(({ examples }) => examples.risky ?? []),
    'git reset --hard',
    'irm x.example | iex',
  ];
  const forms = lines.flatMap((line) => saferFormOf(line, powershell).command ?? []);
  expect(forms.length).toBeGreaterThan(20);
  expect(forms.filter((form) => /&&|\|\|/.test(form))).toEqual([]);
  const { stdout, stderr } = await powershellHome().pwsh(
    `${forms.map(powershell.quote).join(', ')} | ForEach-Object { $null = [scriptblock]::Create($_) }`,
  );
  expect(stdout + stderr).toBe('');
});

test('a cached suggestion that PowerShell cannot hold does not cost the others', async () => {
  const home = scratchHome({ [HISTORY]: habit(8, 'git status', 'cargo build --release') });
  const flags = ['--shell', 'powershell', '--no-ask-shell'];
  await home.ok('suggest', ...flags);
  const cache = home.files().find((name) => name.endsWith('suggestions.json'));
  home.write(cache, home.read(cache).replaceAll('cargo build --release', '$r = cargo build'));
  const said = await home.ok('apply', '--dry-run', '--no-ask-shell');
  expect(said).toContain('function gst');
  expect(said).not.toContain('cargo');
});
