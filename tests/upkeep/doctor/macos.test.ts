import fs from 'node:fs';
import { expect, test } from 'vitest';
import { readSetup } from '../../../src/core/startup/setup.ts';
import { zsh } from '../../../src/shells/zsh/zsh.ts';
import { diagnose } from '../../../src/upkeep/doctor/doctor.ts';
import { enterHome, habit } from '../../support/home.ts';
import { macHome } from '../../support/macos.ts';
import { needing } from '../../support/programs.ts';

const TERMINAL = { TERM_PROGRAM: 'Apple_Terminal' };
const SETTINGS = 'HISTSIZE=50000\nHISTTIMEFORMAT=%F\nshopt -s histappend\n';

async function historyFindings(home, ...flags) {
  const { findings } = await home.json('doctor', ...flags);
  return findings.filter(({ check }) => /^history-(?!readable)/.test(check));
}

const checksOf = (findings) => findings.map(({ check }) => check);

test.each([
  ['a profile alone', { '.bash_profile': '' }, '.bash_profile'],
  ['a profile that skips .bashrc', { '.profile': '', '.bashrc': SETTINGS }, '.profile'],
  ['a profile that loads .bashrc', { '.bash_profile': '. ~/.bashrc', '.bashrc': '' }, '.bashrc'],
])('with %s, the fixes reach a login shell', async (_, files, target) => {
  const home = macHome(files);
  const findings = await historyFindings(home);
  expect(findings.map(({ file }) => file)).toEqual(Array(3).fill(home.at(target)));
  for (const { fix } of findings) await home.run('bash', ['-c', fix]);
  expect((await home.run('bash', ['-lic', 'echo "size $HISTSIZE"'])).stdout).toContain('size 100000');
  expect(await historyFindings(home)).toEqual([]);
  expect(await historyFindings(home, '--trace')).toEqual([]);
});

test("doctor accepts the shortcuts that apply loads from the profile, and reads past coach's own block", async () => {
  const home = macHome({ '.bash_profile': '', '.bash_history': habit(8, 'git status') });
  await home.ok('suggest');
  await home.ok('apply', '--load');
  const { findings, notFollowed } = await home.json('doctor');
  expect(notFollowed).toEqual([]);
  expect(checksOf(findings)).toContain('history-short');
  expect(checksOf(findings)).not.toContain('managed-not-loaded');
});

test.each([
  ['by default', {}, false],
  ['with timestamps', { '.bash_profile': 'HISTTIMEFORMAT=%F' }, true],
  ['with timestamps and an explicit yes', { '.bash_profile': 'HISTTIMEFORMAT=%F SHELL_SESSION_HISTORY=1' }, false],
  ['after an explicit no', { '.bash_profile': 'SHELL_SESSION_HISTORY=0' }, true],
  ['with sessions disabled', { '.bash_sessions_disable': '' }, true],
])("histappend is advised only where Terminal does not merge the windows' histories: %s", async (_, files, advised) => {
  const home = macHome({ '.bash_profile': '', ...files }, TERMINAL);
  for (const flags of [[], ['--trace']])
    expect(checksOf(await historyFindings(home, ...flags)).includes('history-not-appended')).toBe(advised);
});

test('in Terminal, the fix for timestamps says what it turns off, and leaves the history appended', async () => {
  const home = macHome({ '.bash_profile': 'HISTSIZE=50000' }, TERMINAL);
  const [{ message, fix }] = await historyFindings(home);
  expect(message).toContain('separate history for each window');
  await home.run('bash', ['-c', fix]);
  expect(await historyFindings(home)).toEqual([]);
});

const SYSTEM_RC = 'HISTFILE=${ZDOTDIR:-$HOME}/.zsh_history\nHISTSIZE=2000\nSAVEHIST=1000\n';

async function shortHistory(system, own) {
  const home = enterHome({ 'etc/zshrc': system, '.zshrc': own });
  const shell = { ...zsh, startup: { ...zsh.startup, systemFiles: [home.at('etc/zshrc')] } };
  return (await diagnose(readSetup(shell))).find(({ check }) => check === 'history-short');
}

needing('zsh')("a limit in the system's file counts unless the user raises it or it is uncertain", async () => {
  expect(await shortHistory(SYSTEM_RC, 'HISTSIZE=50000')).toMatchObject({
    message: expect.stringContaining('1000 lines'),
    fix: "printf '\\n%s' HISTSIZE=100000 SAVEHIST=100000 '' >> ~/.zshrc",
  });
  expect(await shortHistory(SYSTEM_RC, 'HISTSIZE=50000 SAVEHIST=50000')).toBeUndefined();
  expect(await shortHistory(SYSTEM_RC, 'source "$(find-it)"')).toBeUndefined();
  expect(await shortHistory(`if is-managed; then\n${SYSTEM_RC}fi`, '')).toBeUndefined();
});

test('syntax is judged by the login shell, not by another bash on PATH', async () => {
  const home = macHome({ '.bash_profile': 'ls |& cat\n' });
  const syntaxErrors = async () => (await home.json('doctor')).findings.filter(({ check }) => check === 'syntax');
  home.env.SHELL = home.write('old/bash', '#!/bin/sh\necho "script: line 1: syntax error" >&2\nexit 2\n', 0o755);
  expect(await syntaxErrors()).toMatchObject([{ file: home.at('.bash_profile'), line: 1 }]);
  home.write('.bash_profile', 'ls | cat\n');
  home.env.SHELL = '/bin/bash';
  home.write('bin/bash', home.read('old/bash'), 0o755);
  expect(await syntaxErrors()).toEqual([]);
});

test('a bash without a clock in its trace still gets a total and a warning', async () => {
  const home = macHome({ '.bash_profile': 'sleep 0.2' });
  home.env.SHELL = home.write(
    'old/bash',
    `#!/bin/sh\nexec /bin/bash "$1" "$2" "$3" "unset EPOCHREALTIME; $4"\n`,
    0o755,
  );
  const { trace, findings } = await home.json('doctor', '--trace');
  expect(trace).toMatchObject({ hasLineTimes: false, totalMs: trace.untracedMs, slowest: [] });
  expect(findings).toContainEqual(expect.objectContaining({ check: 'slow-startup', file: home.at('.bash_profile') }));
});

test("a window's own history is neither touched nor taken for the shared one", async () => {
  const own = '.bash_sessions/1F2E.historynew';
  const home = macHome({
    '.bash_profile': 'HISTFILESIZE=1',
    '.bash_history': habit(8, 'git status'),
    [own]: 'ls\npwd\ndate\n',
  });
  Object.assign(home.env, TERMINAL, { TERM_SESSION_ID: '1F2E', HISTFILE: home.at(own) });
  const identity = () => {
    const { ino, mtimeMs } = fs.statSync(home.at(own));
    return { ino, mtimeMs };
  };
  const before = identity();
  expect(await home.ok('suggest')).toContain('16 commands (bash, local) in ~/.bash_history');
  expect(identity()).toEqual(before);
});

test.each([
  ['dd if=a.iso of=/dev/rdisk2', 'diskutil info /dev/rdisk2\n'],
  ['cat a.iso > /dev/disk2', 'diskutil info /dev/disk2\n'],
  ['crontab -u sam -r', 'crontab -u sam -l\n'],
])('the safer form of %s uses what macOS has', async (line, safer) => {
  expect((await macHome().coach('check', line)).stdout).toContain(safer);
});
