import fs from 'node:fs';
import { expect, test } from 'vitest';
import { supportedParts } from '../../../src/coaching/hooks/script.ts';
import { bash } from '../../../src/shells/bash/bash.ts';
import { findProgram } from '../../../src/system/programs.ts';
import { CLI, scratchHome } from '../../support/home.ts';
import { madeUp } from '../../support/plant.ts';
import { needing, REAL_SHELLS } from '../../support/programs.ts';

const RC = { bash: '.bashrc', zsh: '.zshrc', fish: '.config/fish/config.fish' };
const homeFor = (shell, rc) => scratchHome(rc === undefined ? {} : { [RC[shell]]: rc }, { SHELL: findProgram(shell) });

for (const shell of REAL_SHELLS) {
  needing(shell)(
    `${shell}: installing twice changes nothing more, and uninstalling leaves the files as they were`,
    async () => {
      const home = homeFor(shell, 'alias a=b');
      expect(await home.ok('init', '--install', '--no-guard', '--no-hide-secrets')).toContain(
        'Loaded: a new shell has them.',
      );
      const installed = home.read(RC[shell]);
      expect(await home.ok('init', '--install', '--no-guard', '--no-hide-secrets', '--no-ask-shell')).toContain(
        'up to date',
      );
      expect(home.read(RC[shell])).toBe(installed);
      await home.ok('init', '--uninstall');
      expect(home.read(RC[shell])).toBe('alias a=b');
      expect(home.files().filter((name) => /^\.config.*hooks/.test(name))).toEqual([]);
      expect(await home.ok('init', '--uninstall')).toContain('No hooks');
    },
  );
}

test('a dry run writes nothing, and undo takes an install or a refresh back', async () => {
  const home = homeFor('bash');
  expect(await home.ok('init', '--install', '--dry-run')).toContain('+# Hooks from coach');
  expect(home.files()).toEqual([]);
  await home.ok('init', '--install', '--no-guard', '--no-ask-shell');
  const first = home.read('.config/coach/hooks.sh');
  await home.ok('init', '--install', '--no-ask-shell');
  await home.ok('apply', '--undo');
  expect(home.read('.config/coach/hooks.sh')).toBe(first);
  await home.ok('apply', '--undo');
  expect([home.exists('.bashrc'), home.exists('.config/coach/hooks.sh')]).toEqual([false, false]);
});

test('uninstalling works without the record of writes, and keeps what was added since', async () => {
  const home = homeFor('bash', 'alias a=b\n');
  await home.ok('init', '--install', '--no-ask-shell');
  fs.rmSync(home.at('.local'), { recursive: true });
  home.append('.bashrc', 'alias c=d\n');
  await home.ok('init', '--uninstall');
  expect(home.read('.bashrc')).toBe('alias a=b\nalias c=d\n');
});

test('a read-only start-up file gets the line to add by hand, and a file of theirs in the way is refused', async () => {
  const home = homeFor('bash');
  home.write('.bashrc', '', 0o444);
  const [, line] = /read-only.*?:\n +([^\n]*)/s.exec(await home.ok('init', '--install', '--no-ask-shell'));
  expect(home.read('.bashrc')).toBe('');
  expect((await home.run('bash', ['-ic', `${line}; type -t _coach_wants`])).stdout).toBe('function\n');
  home.write('.config/coach/hooks.sh', 'mine\n');
  expect(await home.fails('init', '--uninstall')).toContain('not written by coach');
});

test('it says what it leaves out, and what stands in the way', async () => {
  const home = homeFor('bash', '');
  home.write('.local/share/atuin/history.db', '');
  expect(await home.ok('init', '--install', '--no-ask-shell')).toContain('history_filter');
  expect(await supportedParts(bash, '3.2.57(1)-release')).toMatchObject({ parts: [] });
});

test('doctor says when to refresh the hooks, keeping the parts that were chosen', async () => {
  const home = homeFor('bash', '');
  const outdated = async () => (await home.json('doctor')).findings.filter(({ file }) => file.endsWith('hooks.sh'));
  await home.ok('init', '--install', '--no-hints', '--no-ask-shell');
  expect(await outdated()).toEqual([]);
  home.write('.config/coach/hooks.sh', home.read('.config/coach/hooks.sh').replace('mkfs', 'older'));
  expect(await outdated()).toMatchObject([
    {
      check: 'hooks-outdated',
      message: expect.stringContaining('a refresh brings the current guard'),
      fix: 'coach init bash --install --no-hints',
    },
  ]);
});

test('check exits 1 for a risky line or a secret, sees through aliases, and never prints the secret', async () => {
  const home = homeFor('bash', "alias rr='rm -rf' my=mysql");
  const secret = madeUp();
  const check = (input) => home.run(process.execPath, [CLI, 'check'], { input });
  expect(await check('rr ~')).toMatchObject({ status: 1, stdout: expect.stringContaining('Safer: rm -rI ~') });
  const found = await check(`my -p${secret} -e 'drop table a'`);
  expect(found.status).toBe(1);
  expect(found.stdout + found.stderr).not.toContain(secret);
  expect((await check('rm -rf node_modules')).status).toBe(0);
  expect(await home.ok('check', 'git status')).toContain('No risk');
});

test('a safer form of several lines is printed as those lines', async () => {
  const input = 'cat <<END\n\ttext\nEND\ngit push --force origin main';
  const { stdout } = await homeFor('bash').run(process.execPath, [CLI, 'check'], { input });
  expect(stdout).toContain(`  Safer:\n${input.replace('--force', '--force-with-lease')}\n`);
});

test('check goes by the aliases that the shell has, where its start-up files say otherwise', async () => {
  const home = homeFor(
    'bash',
    `alias gone='rm -rf'\necho 'unalias gone; alias my=mysql' >~/later\neval "$(cat ~/later)"`,
  );
  const secret = madeUp();
  expect((await home.json('check', 'gone ~', '--no-ask-shell')).risks).not.toEqual([]);
  expect(await home.json('check', 'gone ~')).toMatchObject({ line: 'gone ~', risks: [], asks: false });
  expect((await home.json('check', `my -p${secret}`)).line).toBe('mysql -p[REDACTED]');
});

test('check gives one safer form for a line that both the rules and the guard flag', async () => {
  const home = homeFor('bash');
  home.write('Documents/thesis.txt', 'mine');
  const { stdout } = await home.run(process.execPath, [CLI, 'check'], { input: 'rm -rf ~' });
  expect(stdout).toContain('would delete');
  expect(stdout.match(/Safer:/g)).toHaveLength(1);
});

test('what installed hooks send is answered in the form that they read, whatever the settings', async () => {
  const home = homeFor('bash');
  home.write('.config/coach/config.json', '{');
  const password = madeUp();
  const input = [
    'bash',
    `rr ~; my -p${password} -e 'drop table a' \x1b[2J`,
    'alias',
    'rr',
    'rm -rf',
    'alias',
    'my',
    'mysql',
    '',
  ].join('\0');
  const { stdout } = await home.run(process.execPath, [CLI, 'check', '--hook'], { input, env: { ATUIN_SESSION: '1' } });
  expect(stdout.split('\n').slice(0, 4)).toEqual([
    'coach-check 1',
    'rm-recursive-force sql-drop',
    expect.stringMatching(/stays out of the history file.*history_filter/),
    expect.stringContaining('rm -rf ~ would delete'),
  ]);
  expect(stdout).toContain("mysql -p[REDACTED] -e 'drop table a' \\x1b[2J");
  expect(stdout).not.toContain(password);
});

test('the guard still asks when the record of choices is damaged', async () => {
  const home = homeFor('bash');
  home.write('.local/state/coach/choices.json', '{');
  const { stdout } = await home.run(process.execPath, [CLI, 'check', '--hook'], { input: 'bash\0rm -rf ~\0' });
  expect(stdout.split('\n')[1]).toBe('rm-recursive-force');
});
