import fs from 'node:fs';
import { expect, test } from 'vitest';
import { findProgram } from '../../../src/system/programs.ts';
import { CLI, scratchHome } from '../../support/home.ts';
import { madeUp } from '../../support/plant.ts';
import { needing, REAL_SHELLS } from '../../support/programs.ts';
import { NOTICES } from './notices-log.ts';

const RC = { bash: '.bashrc', zsh: '.zshrc', fish: '.config/fish/config.fish' };
const HISTORY = { bash: '.bash_history', zsh: '.zsh_history', fish: '.local/share/fish/fish_history' };
/** Saves each line at once, and also logs it to a file in the home folder and to one that a variable names. */
const EAGER = {
  bash: `MY_HISTORY=~/mine; PROMPT_COMMAND='history -a; history 1 >>~/log; history 1 >>$MY_HISTORY'`,
  zsh: `HISTFILE=~/.zsh_history HISTSIZE=99 SAVEHIST=99 MY_HISTORY=~/mine; setopt share_history
preexec() { print -r -- $1 >>~/log >>$MY_HISTORY }`,
  fish: 'set MY_HISTORY ~/mine; function log -e fish_preexec; echo $argv >>~/log; echo $argv >>$MY_HISTORY; end',
};

function homeFor(shell, rc = '') {
  return scratchHome({ [RC[shell]]: `${rc}\n`, '.zshenv': 'unsetopt global_rcs' }, { SHELL: findProgram(shell) });
}

async function install(home, ...flags) {
  const { status, stdout, stderr } = await home.run(process.execPath, [CLI, 'init', '--install', ...flags]);
  expect(status, stderr).toBe(0);
  return stdout.replace(/\s+/g, ' ');
}

const statuses = ({ trace }) => trace.hooks.map(({ part, status }) => `${part} ${status}`);
const hookFindings = ({ findings }) => findings.filter(({ check }) => check === 'hooks-not-working');

for (const shell of REAL_SHELLS) {
  needing(shell, 'script')(`${shell}: each part is seen to work, and no test line is left anywhere`, async () => {
    const home = homeFor(shell, EAGER[shell]);
    const history = shell === 'fish' ? '- cmd: ls\n  when: 1700000000\n' : 'ls\n';
    home.write(HISTORY[shell], history);
    await home.ok('dismiss', 'drop-database');
    const spent = `due\t1700000000\t0\n${`hint\t${Math.floor(Date.now() / 1000)}\tother\n`.repeat(5)}`;
    home.write(NOTICES, spent);
    const said = await install(home);
    expect(home.read(NOTICES)).toBe(spent);
    expect(said).toMatch(/hints working.*guard working.*secrets working.*Loaded/);
    expect(said).toMatch(/without a trial: record, corrections\..*After a command fails, coach offers a correction/);
    if (shell !== 'bash') expect(said).toMatch(/writes each line to \$MY_HISTORY.*writes each line to ~\/log/);
    expect(home.read(HISTORY[shell])).toBe(history);
    expect(home.files().filter((name) => /__coach_(?:mark|finish)/.test(home.read(name)))).toEqual([]);
  });

  needing(shell, 'script')(`${shell}: parts that do nothing are reported, and nothing is promised`, async () => {
    const off = shell === 'fish' ? 'set -g COACH_HOOKS 0' : 'COACH_HOOKS=0';
    const said = await install(homeFor(shell, off));
    expect(said).toMatch(/hints not working.*guard not working.*secrets not working/);
    expect(said).not.toMatch(/Loaded|stays out/);
  });
}

needing('script')('hooks with no part to try are not said to be missing from a new shell', async () => {
  const said = await install(homeFor('bash'), '--no-hints', '--no-guard', '--no-hide-secrets', '--no-corrections');
  expect(said).toMatch(/without a trial: record\..*Loaded/);
  expect(said).not.toMatch(/Tried|offers a correction/);
});

needing('script')('doctor --trace reports a part that does not work, with what the hooks said, masked', async () => {
  const secret = madeUp();
  const home = homeFor('bash');
  await install(home, '--no-ask-shell', '--no-hide-secrets');
  home.append('.bashrc', `export API_TOKEN=${secret}\n_coach_ask="printf 'coach-check 2\\n\\n\\n'"\n`);
  home.append('.bashrc', 'echo "coach: the guard is off because of $API_TOKEN" >&2\n');
  const report = await home.json('doctor', '--trace');
  expect(statuses(report)).toEqual(['hints working', 'guard not working']);
  expect(hookFindings(report)).toMatchObject([{ message: expect.stringContaining('off because of [REDACTED]') }]);
  expect(JSON.stringify(report)).not.toContain(secret);
});

needing('script')('doctor --trace finds hooks that only a terminal skips', async () => {
  const home = homeFor('bash');
  await install(home, '--no-ask-shell');
  home.write('.bashrc', `if [ -t 0 ]; then return; fi\n${home.read('.bashrc')}`);
  expect(hookFindings(await home.json('doctor', '--trace'))).toMatchObject([
    { message: expect.stringContaining('does not load') },
  ]);
});

needing('script')('nothing is typed at a question from a start-up file, and the shell is killed', async () => {
  const home = homeFor('bash', 'if [ -t 0 ]; then echo $$ >~/pid; read -rn1 key; echo "$key" >~/answer; fi');
  await install(home, '--no-ask-shell', '--no-hints', '--no-hide-secrets');
  expect(statuses(await home.json('doctor', '--trace', '--timeout', '1'))).toEqual(['guard not tried']);
  expect(home.exists('answer')).toBe(false);
  expect(() => process.kill(Number(home.read('pid')), 0)).toThrow();
});

needing('zsh', 'script')('a terminal that start-up hands to another shell is not called loaded', async () => {
  const said = await install(homeFor('bash', 'if [ -t 0 ]; then exec zsh -f; fi'));
  expect(said).toContain('handed the terminal to another program');
  expect(said).not.toContain('Loaded');
});

needing('script')('nothing is typed where the history file cannot be moved', async () => {
  const home = homeFor('bash', "readonly HISTFILE=~/.bash_history; PROMPT_COMMAND='history -a'");
  home.write('.bash_history', 'ls\n');
  expect(await install(home)).toMatch(/Not tried.*could not be set aside/);
  expect(home.read('.bash_history')).toBe('ls\n');
});

needing('zsh', 'script')("it says so where Atuin's database gets the line, and leaves the real one alone", async () => {
  const record = 'local data=${XDG_DATA_HOME:-~/.local/share}/atuin; mkdir -p $data; print -r -- $1 >>$data/history.db';
  const home = homeFor('zsh', `preexec() { ${record} }`);
  home.write('.local/share/atuin/history.db', '');
  expect(await install(home)).toContain("Atuin's database still gets a line with a secret");
  expect(fs.statSync(home.at('.local/share/atuin/history.db')).size).toBe(0);
});

test('--no-ask-shell starts no shell, and promises nothing', async () => {
  const home = homeFor('bash', 'touch ~/started');
  const said = await install(home, '--no-ask-shell');
  expect(said).toContain('Not tried in a terminal (hints, guard, secrets, record, corrections)');
  expect(said).not.toMatch(/Loaded|stays out/);
  expect(home.exists('started')).toBe(false);
});
