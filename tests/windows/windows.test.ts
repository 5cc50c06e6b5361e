import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CLI, habit, scratchHome } from '../support/home.ts';
import { plant } from '../support/plant.ts';
import { HISTORY, HOME, IN_GIT_BASH, PROFILE_5, PROFILE_7, useWine, WITH_PWSH, windowsHome } from '../support/wine.ts';

useWine();

const crlf = (text) => text.replaceAll('\n', '\r\n');
const ALIASES = '.config/coach/aliases.ps1';
const IN_ONEDRIVE = '%USERPROFILE%\\OneDrive - Büro\\Dokumente';
const inOneDrive = (name) => name.replace('Documents', 'OneDrive - Büro/Dokumente');

describe('a machine with only Windows PowerShell 5.1', () => {
  test('shortcuts go into its UTF-16 profile, and undo and uninstall give the same bytes back', () => {
    const profile = Buffer.from('\ufeff# Zoë\r\nSet-Alias nrb notepad\r\n', 'utf16le');
    const history = crlf(habit(12, 'npm run build', `cd ${HOME}\\shop`));
    const home = windowsHome({ [HISTORY]: history, [PROFILE_5]: profile, 'shop/list.txt': '' });
    const { suggestions } = home.json('suggest');
    expect(suggestions.map(({ pattern }) => pattern)).toContain('npm run build');
    expect(suggestions.map(({ name }) => name)).not.toContain('nrb');

    expect(home.ok('apply', '--load', '--no-ask-shell')).not.toContain('Loaded');
    expect(home.bytes(PROFILE_5).toString('utf16le')).toMatch(/notepad\r\n\r\n# Shortcuts from coach\r\n.*aliases/);
    expect(home.read(ALIASES)).toMatch(/^\ufeff.*Zoë\\shop/s);
    expect(home.exists(PROFILE_7)).toBe(false);
    home.ok('apply', '--undo');
    expect([home.bytes(PROFILE_5), home.exists(ALIASES)]).toEqual([profile, false]);

    home.ok('apply', '--load', '--no-ask-shell');
    home.ok('uninstall', '--yes');
    expect([home.bytes(PROFILE_5), home.exists(ALIASES)]).toEqual([profile, false]);
  });

  test('commands that run at once all get their turn, though a program has the file open for a moment', () => {
    const home = windowsHome({ [PROFILE_5]: '# mine\r\n' });
    const names = ['one1', 'two2', 'three3'];
    const commands = names.map((name) => ['alias', 'add', name, `echo ${name}`, '--no-ask-shell', '--file', PROFILE_5]);
    const { output } = home.node(
      `const [cli, profile, commands] = process.argv.slice(1);
      const open = fs.openSync(profile);
      const poll = setInterval(() => {
        if (!fs.existsSync('.local/state/coach/pending.json')) return;
        clearInterval(poll);
        setTimeout(() => fs.closeSync(open), 200);
      }, 10).unref();
      for (const args of JSON.parse(commands))
        child_process.execFile(process.execPath, [cli, ...args], (error) => error && console.log(error.message));`,
      `Z:${CLI}`,
      PROFILE_5,
      JSON.stringify(commands),
    );
    expect(output).toBe('');
    for (const name of names) expect(home.read(PROFILE_5)).toContain(`function ${name}`);
  });

  test('scan --fix masks a secret and keeps every other byte', () => {
    const { text, secrets } = plant('cd Zoë\r\n$env:API_TOKEN = "{A32}"\r\ngit status\r\n');
    const home = windowsHome({ [HISTORY]: text });
    home.ok('scan', '--fix', '--yes', '--no-ask-shell');
    expect(home.read(HISTORY)).toBe(text.replace(secrets[0], '[REDACTED]'));
  });

  test('the guard finds what a Windows path would delete', () => {
    const home = windowsHome({ 'Documents/thesis.txt': 'mine' });
    const lines = { powershell: `Remove-Item -Recurse ${HOME}\\Documents`, bash: 'rm -rf /c/users/Zoë/Documents/*' };
    for (const [shell, line] of Object.entries(lines))
      expect(home.json('check', '--no-ask-shell', '--shell', shell, line)).toMatchObject({
        asks: true,
        atStake: [expect.stringContaining('Documents')],
      });
  });
});

test('where both PowerShells have a profile, only that of the one in use is changed', () => {
  const env = { ...WITH_PWSH, PSModulePath: `${HOME}\\Documents\\WindowsPowerShell\\Modules;C:\\Modules` };
  const home = windowsHome({ [PROFILE_5]: '', [PROFILE_7]: '' }, env);
  const output = home.ok('alias', 'add', 'gs1', 'git status', '--load', '--no-ask-shell');
  expect(output).toContain('This is for Windows PowerShell 5.1. PowerShell 7 has a profile of its own');
  expect([home.read(PROFILE_5), home.read(PROFILE_7)]).toEqual([expect.stringContaining('aliases.ps1'), '']);
});

test('a backup finds the profiles in OneDrive, and a restore puts them where each machine has them', async () => {
  const files = {
    [PROFILE_5]: 'Set-Alias k kubectl\r\n',
    [PROFILE_7]: '. "$PSScriptRoot\\work.ps1"\r\n',
    'Documents/PowerShell/work.ps1': 'function work { 1 }\r\n',
    '.ssh/config': 'Host lab\n',
  };
  const moved = Object.fromEntries(Object.entries(files).map(([name, text]) => [inOneDrive(name), text]));
  const first = windowsHome(moved, {}, IN_ONEDRIVE);
  first.ok('dotfiles', 'backup');
  const store = first.at('.local/share/coach/dotfiles');
  const linux = scratchHome();
  fs.cpSync(`${store}/${fs.readdirSync(store)[0]}`, linux.at('backup'), { recursive: true });

  const second = windowsHome();
  second.ok('dotfiles', 'restore', `Z:${linux.at('backup')}`);
  for (const [name, text] of Object.entries(files)) expect(second.read(name)).toBe(text);

  await linux.ok('dotfiles', 'restore', linux.at('backup'));
  expect(linux.files('.config/powershell')).toEqual(['Microsoft.PowerShell_profile.ps1', 'work.ps1']);
  expect(linux.mode('.ssh/config')).toBe(0o600);
});

describe('the real PowerShell 7', () => {
  test('loads a shortcut with a name outside ASCII from a profile in OneDrive', () => {
    const home = windowsHome(
      { [inOneDrive(PROFILE_7)]: '# mine\r\n', 'shop/list.txt': 'found' },
      WITH_PWSH,
      IN_ONEDRIVE,
    );
    expect(home.ok('alias', 'add', 'shop', `cd ${HOME}\\shop`, '--load')).toContain('Loaded: a new shell has this.');
    expect(home.pwsh('shop; Get-Content list.txt')).toBe('found');
  });

  test('loads the hooks, which find coach and get its question about a deletion', () => {
    const home = windowsHome({ [PROFILE_7]: '', 'Documents/thesis.txt': 'mine' }, WITH_PWSH);
    home.ok('init', '--install', '--no-ask-shell');
    const check = "_coach_check 'Remove-Item -Recurse ~\\Documents'; $_coach.Question";
    expect(home.pwsh(check)).toContain('would delete');
    expect(home.ok('dotfiles', 'backup')).toContain('No secrets found');
  });

  test('an execution policy that blocks the profile is named with its fix, even from a window that bypasses it', () => {
    const policy = {
      'Documents/PowerShell/powershell.config.json': '{"Microsoft.PowerShell:ExecutionPolicy":"Restricted"}',
    };
    const home = windowsHome(policy, { ...WITH_PWSH, PSExecutionPolicyPreference: 'Bypass' });
    const output = home.ok('alias', 'add', 'gs1', 'git status', '--load');
    expect(output).toMatch(
      /Not loaded: .* policy is Restricted\..* Set-ExecutionPolicy -Scope CurrentUser RemoteSigned/,
    );
    expect(output).not.toMatch(/Loaded|warning|do not load this file/);
  });
});

describe("MSYS2's bash, on which Git Bash is built", () => {
  test('is asked in its own home folder, and its history loses nothing', () => {
    const history = habit(12, 'git status');
    const home = windowsHome(
      { 'msys/.bashrc': 'HISTFILESIZE=5\neval "alias h""idden=pwd"\n', 'msys/.bash_history': history },
      { ...IN_GIT_BASH, HOME: `${HOME}\\msys` },
    );
    expect(home.coach('alias', 'add', 'hidden', 'git status')).toMatchObject({ status: 2 });
    expect(home.ok('alias', 'add', 'gs1', 'git status', '--load')).toContain('Loaded: a new shell has this.');
    expect(home.read('msys/.bashrc')).toContain('. ~/.config/coach/aliases.sh');
    expect(home.read('msys/.bash_history')).toBe(history);
  });

  test('doctor reads its paths, and says that it cannot be traced', () => {
    const home = windowsHome(
      {
        '.bashrc': 'PATH="$HOME/bin:/usr/bin:$PATH"\nfor f in ~/.bashrc.d/*; do . "$f"; done\n. /c/users/Zoë/work.sh\n',
        '.bashrc.d/path.sh': 'PATH="$PATH:/c/users/Zoë/gone"\n',
        'work.sh': '',
        'bin/tool': '',
      },
      IN_GIT_BASH,
    );
    const faults = home.json('doctor').findings.filter(({ check }) => !check.startsWith('history'));
    expect(faults.map(({ message }) => message)).toEqual(['~\\gone is added to PATH but does not exist.']);
    expect(home.coach('doctor', '--trace')).toEqual({
      status: 2,
      output: expect.stringMatching(/^coach: bash cannot be traced on Windows/),
    });
  });
});
