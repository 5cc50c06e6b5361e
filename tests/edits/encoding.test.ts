import { expect, test } from 'vitest';
import { scratchHome } from '../support/home.ts';
import { PROFILE, powershellHome } from '../support/powershell.ts';
import { needing } from '../support/programs.ts';

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const ANSI = Buffer.from('# café\r\n', 'latin1');
const PROFILES = {
  'ASCII with CRLF': Buffer.from('# mine\r\n'),
  'ASCII without a last line break': Buffer.from('# one\r\n# two'),
  'ASCII with a mark': Buffer.from('\ufeff# mine\r\n'),
  'UTF-8 without a mark': Buffer.from('# café\n'),
  'mixed line endings': Buffer.from('# one\r\n# two\n'),
  'UTF-16': utf16('# café\r\n'),
  'big-endian UTF-16': utf16('# café\r\n').swap16(),
};

/** No PowerShell is on PATH, so nothing waits for one to start. */
const homeWith = (profile) => scratchHome({ [PROFILE]: profile }, { SHELL: '/none/pwsh', PATH: '/none' });
const add = (home, name, command) => ['alias', 'add', name, command, '--file', home.at(PROFILE)];

test.each(Object.entries(PROFILES))('undo and uninstall give back a profile in %s', async (_, profile) => {
  const home = homeWith(profile);
  await home.ok(...add(home, 'gs1', 'git status'));
  const plain = home.bytes(PROFILE);
  expect(plain.subarray(0, profile.length)).toEqual(profile);
  await home.ok(...add(home, 'dash', 'echo a — b'));
  expect(home.bytes(PROFILE).toString('hex')).toMatch(/^(?:efbbbf|fffe|feff)/);
  await home.ok('apply', '--undo');
  expect(home.bytes(PROFILE)).toEqual(plain);
  await home.ok(...add(home, 'dash', 'echo a — b'));
  await home.ok('uninstall', '--yes');
  expect(home.bytes(PROFILE)).toEqual(profile);
});

test('new lines end as those of the profile do, and a preview of UTF-16 can be read', async () => {
  const home = homeWith(utf16('# café\r\n'));
  expect(await home.ok('alias', 'add', 'gs1', 'git status', '--load', '--dry-run')).toContain(' # café\n');
  await home.ok(...add(home, 'gs1', 'git status'));
  expect(home.bytes(PROFILE).toString('utf16le')).not.toMatch(/[^\r]\n/);
});

test('a profile in a Windows code page takes ASCII lines and refuses others', async () => {
  const home = homeWith(ANSI);
  expect(await home.fails(...add(home, 'dash', 'echo a — b'))).toContain('UTF-8 with BOM');
  await home.ok('alias', 'add', 'dash', 'echo a — b', '--load');
  expect(home.bytes(PROFILE).toString('latin1')).toMatch(/^# café\r\n[\0-\x7f]+$/);
  expect(home.read('.config/coach/aliases.ps1')).toMatch(/^\ufeff/);
  await home.ok('uninstall', '--yes');
  expect([home.bytes(PROFILE), home.exists('.config/coach/aliases.ps1')]).toEqual([ANSI, false]);
});

test('the mark stays once the user has written text that needs it', async () => {
  const home = homeWith('# mine\n');
  await home.ok(...add(home, 'dash', 'echo a — b'));
  home.append(PROFILE, '# café\n');
  await home.ok('apply', '--undo');
  expect(home.read(PROFILE)).toBe('\ufeff# mine\n# café\n');
});

test('a signed profile is left alone', async () => {
  const signed = '# mine\r\n# SIG # Begin signature block\r\n# SIG # End signature block\r\n';
  const home = homeWith(signed);
  expect(await home.fails('alias', 'add', 'gs1', 'git status', '--load')).toContain('would break its signature');
  expect(await home.ok('alias', 'add', 'gs1', 'git status')).toMatch(/sign the file again:\s.*aliases\.ps1/s);
  expect(home.read(PROFILE)).toBe(signed);
});

needing('pwsh')('PowerShell runs a shortcut from a UTF-16 profile', async () => {
  const home = powershellHome({ [PROFILE]: utf16('# café\r\n') });
  await home.ok(...add(home, 'greet', "Write-Output 'Zoë — hello'"), '--no-ask-shell');
  expect((await home.pwsh('greet')).stdout).toBe('Zoë — hello\n');
});
