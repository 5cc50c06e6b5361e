import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';

import { bash } from '../../src/shells/bash/bash.ts';
import { fish } from '../../src/shells/fish/fish.ts';
import { askShell } from '../../src/shells/run/ask.ts';
import { zsh } from '../../src/shells/zsh/zsh.ts';
import { enterHome } from '../support/home.ts';
import { needing, REAL_SHELLS } from '../support/programs.ts';

const PROBES = { bash: bash.probe, zsh: zsh.probe, fish: fish.probe };
const RC = { bash: '.bashrc', zsh: '.zshrc', fish: '.config/fish/config.fish' };
const HISTORY = 'one\ntwo\nthree\nfour\n';
const PATIENT = { timeout: 30_000 };

function user(shell, rc, files = {}) {
  const home = enterHome({ [RC[shell]]: `${rc}\n`, ...files });
  fs.mkdirSync(home.at('tmp'));
  vi.stubEnv('TMPDIR', home.at('tmp'));
  onTestFinished(() => vi.unstubAllEnvs());
  const program = process.env.PATH.split(':')
    .map((folder) => path.join(folder, shell))
    .find(fs.existsSync);
  return { ...home, ask: (options) => askShell(program, PROBES[shell], { login: false, seconds: 60, ...options }) };
}

const named = (shellState, name) => shellState.definitions.find((definition) => definition.name === name);

async function running(home, pid) {
  return /^\s*[^Z\s]/.test((await home.run('ps', ['-o', 'stat=', '-p', String(pid).trim()])).stdout);
}

describe.each(REAL_SHELLS)('%s', (shell) => {
  const it = needing(shell);
  const define = (name, body) => (shell === 'fish' ? `function ${name}; ${body}; end` : `${name}() { ${body}; }`);

  it('tells its aliases, functions and settings, and nothing of the probe', async () => {
    const home = user(
      shell,
      [
        'echo Welcome',
        `alias gs='git status "é" a\\nb'`,
        "alias ll='ls -l\npwd'",
        define('up', 'cd ..'),
        define('_helper', 'pwd'),
        define('long', `echo ${'x'.repeat(2000)}`),
        'export EDITOR=vi PATH="/made/up:$PATH"',
      ].join('\n'),
    );
    const shellState = await home.ask();
    expect(named(shellState, 'gs')).toMatchObject({ kind: 'alias', code: 'git status "é" a\\nb' });
    expect(named(shellState, 'll').code).toBe('ls -l\npwd');
    expect(named(shellState, 'up')).toMatchObject({ kind: 'function', file: home.at(RC[shell]) });
    expect(named(shellState, 'up').code).toMatch(/up[\s\S]*cd \.\./);
    expect([named(shellState, '_helper').code, named(shellState, 'long').code]).toEqual(['', '']);
    expect(shellState.variables.get('PATH')).toMatch(/^\/made\/up:/);
    expect(shellState.version).toMatch(/^\d+\.\d+/);
    expect(shellState.exported).toContain('EDITOR');
    expect([...shellState.exported, ...shellState.definitions.map(({ name }) => name)].join()).not.toMatch(
      /coach|TMUX/i,
    );
    expect(shellState.variables.get('HISTFILE')).toBe(shell === 'bash' ? home.at('.bash_history') : undefined);
    expect(shellState.variables.has('fish_history')).toBe(false);
    expect(fs.readdirSync(home.at('tmp'))).toEqual([]);
  });

  it('says so when the start-up file runs exec', async () => {
    expect(await user(shell, 'exec true').ask()).toEqual({ failure: 'ended during start-up, as after exec' });
  });

  it('gives up on a start-up file that never ends', async () => {
    const home = user(shell, 'sleep 600');
    expect(await home.ask({ seconds: 0.3, jobSeconds: 0 })).toEqual({ failure: 'did not start within 0.3 s' });
    await expect.poll(() => fs.readdirSync(home.at('tmp')), PATIENT).toEqual([]);
  });

  it('gets past a prompt and a start of tmux', async () => {
    const home = user(shell, `sh -c 'read a </dev/tty; read b'\ntest -z "$TMUX" && exec true\nalias g=git`);
    expect(named(await home.ask(), 'g').code).toBe('git');
  });

  needing(
    shell,
    'setsid',
    'ssh-agent',
    'ps',
  )('ends the jobs and daemons that outlast their limit', async () => {
    const home = user(
      shell,
      [
        `sh -c 'trap "" TERM; env -i sleep 600 & echo $! >job; setsid sleep 600 & echo $! >daemon' >/dev/null`,
        shell === 'fish' ? 'eval (ssh-agent -c)' : 'eval "$(ssh-agent -s)"',
        'echo $SSH_AGENT_PID >agent',
      ].join('\n'),
    );
    await home.ask({ jobSeconds: 1 });
    for (const name of ['job', 'daemon', 'agent']) {
      expect(home.read(name)).toMatch(/^\d+\n$/);
      await expect.poll(() => running(home, home.read(name)), PATIENT).toBe(false);
    }
    await expect.poll(() => fs.readdirSync(home.at('tmp')), PATIENT).toEqual([]);
  });

  it('lets a background job finish, and does not wait for it', async () => {
    const job = 'echo begun; until test -e go; do sleep 0.05; done; echo done';
    const home = user(shell, `sh -c '(${job}) >cache 2>&1 &'`);
    expect(await home.ask()).toHaveProperty('version');
    home.write('go', '');
    await expect.poll(() => home.read('cache'), PATIENT).toBe('begun\ndone\n');
    await expect.poll(() => fs.readdirSync(home.at('tmp')), PATIENT).toEqual([]);
  });

  it('runs no exit hook', async () => {
    const hook = { bash: "trap 'touch ran' EXIT", zsh: 'zshexit() { touch ran; }' };
    const home = user(shell, hook[shell] ?? 'function bye --on-event fish_exit; touch ran; end');
    expect(await home.ask()).toHaveProperty('version');
    expect(home.exists('ran')).toBe(false);
  });
});

needing(
  'bash',
  'ssh-agent',
  'ps',
)('an agent that was already running is left alone', async () => {
  const home = user('bash', '. ~/agent');
  const { child } = home.start('ssh-agent', ['-D', '-a', home.at('socket')]);
  onTestFinished(() => child.kill());
  home.write('agent', `export SSH_AGENT_PID=${child.pid}`);
  await home.ask();
  expect(await running(home, child.pid)).toBe(true);
});

needing('bash')('an answer that came while coach was busy beats the deadline', async () => {
  const home = user('bash', 'alias g=git');
  const asked = home.ask({ seconds: 0.001 });
  while (fs.readdirSync(home.at('tmp')).length > 0);
  expect(named(await asked, 'g').code).toBe('git');
});

needing('bash')('bash tells aliases with quotes, odd names and lines that look like another alias', async () => {
  const aliases = { '-': 'cd -', '..': 'cd ..', q: "'", empty: '', two: "it's\nalias fake='x'\nend", cash: '$1 \\' };
  const rc = Object.entries(aliases).map(([name, code]) => `alias -- ${name}='${code.replaceAll("'", "'\\''")}'`);
  const { definitions } = await user('bash', rc.join('\n')).ask();
  const told = definitions.filter(({ kind }) => kind === 'alias').map(({ name, code }) => [name, code]);
  expect(Object.fromEntries(told)).toEqual(aliases);
});

needing('bash')("bash's start-up sees its own status, last argument and umask, and no Terminal session", async () => {
  const rc = 'false last; HISTFILE=$(false); alias seen="$? $(umask) ${TERM_SESSION_ID-none}"\n: word; alias last=$_';
  const home = user('bash', rc);
  vi.stubEnv('TERM_SESSION_ID', 'w0t0p0');
  const shellState = await home.ask();
  expect(named(shellState, 'seen').code).toBe(`1 ${(await home.run('bash', ['-c', 'umask'])).stdout.trim()} none`);
  expect(named(shellState, 'last').code).toBe('word');
});

needing('bash')("bash's start-up may set a DEBUG trap of its own, and finds none before it", async () => {
  const rc = `alias before="$(trap -p DEBUG)"\ntrap 'echo title' DEBUG\nalias after="$(echo word)"`;
  const shellState = await user('bash', rc).ask();
  expect([named(shellState, 'before').code, named(shellState, 'after').code]).toEqual(['', 'word']);
});

test('a missing shell is a failure, not a crash', async () => {
  expect(await askShell('/no/such/bash', bash.probe, { login: false })).toEqual({
    failure: 'could not be started (ENOENT)',
  });
});

for (const setting of [
  'HISTFILESIZE=2',
  'f() { local HISTFILESIZE=1; }; f; HISTFILESIZE=2',
  'export HISTFILESIZE=2',
  'declare -x HISTFILESIZE=2',
  'declare -ix HISTFILESIZE=2',
  'readonly HISTFILESIZE=2',
  'HISTFILESIZE=2; export HISTFILESIZE',
  'unset HISTFILESIZE; HISTFILESIZE=2',
  'HISTSIZE=2; export HISTFILESIZE="${HISTSIZE}"',
  'f() { export HISTFILESIZE=2; }; f',
  ': "${HISTFILESIZE:=2}"',
]) {
  needing('bash')(`bash keeps its history after ${setting}`, async () => {
    const home = user('bash', `HISTFILE=~/$(echo own)\n${setting}\nhistory -w; builtin history -w`, { own: HISTORY });
    const { variables } = await home.ask();
    expect(home.read('own')).toBe(HISTORY);
    expect([variables.get('HISTFILE'), variables.get('HISTFILESIZE')]).toEqual([home.at('own'), '2']);
  });
}

needing('bash')('a login bash reads the first profile and not .bashrc', async () => {
  const home = user('bash', 'alias rc=1', {
    '.bash_login': 'shopt -q login_shell && alias first=1\nHISTFILESIZE=1',
    '.profile': 'alias second=1',
    '.bash_history': HISTORY,
  });
  const shellState = await home.ask({ login: true, histories: [home.at('.bash_history')] });
  expect(['rc', 'first', 'second', 'history'].filter((name) => named(shellState, name))).toEqual(['first']);
  expect(home.read('.bash_history')).toBe(HISTORY);
});

for (const [shell, option] of [
  ['bash', 'shopt -s histappend'],
  ['zsh', "setopt ksh_arrays sh_word_split hist_ignore_space; alias -g name='|' zsh=x"],
]) {
  needing(shell)(`${shell} answers under strict options and redefined commands`, async () => {
    const rc = `printf() { :; }; read() { :; }; kill() { :; }; IFS=a; set -euCa\n${option}\nalias builtin=false set=false g=git`;
    const shellState = await user(shell, rc).ask();
    expect(named(shellState, 'g').code).toBe('git');
    expect(named(shellState, 'printf').kind).toBe('function');
    expect(shellState.options).toContain(shell === 'bash' ? 'histappend' : 'histignorespace');
  });
}

needing('zsh')("zsh tells global aliases and zsh-abbr's abbreviations, but no suffix alias", async () => {
  const shellState = await user(
    'zsh',
    `alias -g G='| grep'; alias -s txt=less
    typeset -A ABBR_REGULAR_USER_ABBREVIATIONS=('"gc"' '"git commit"') ABBR_GLOBAL_SESSION_ABBREVIATIONS=('"L"' '"| less"')`,
  ).ask();
  expect(['G', 'txt', 'gc', 'L'].map((name) => named(shellState, name))).toEqual([
    { kind: 'alias', name: 'G', code: '| grep', global: true },
    undefined,
    { kind: 'abbreviation', name: 'gc', code: 'git commit' },
    { kind: 'abbreviation', name: 'L', code: '| less', global: true },
  ]);
});

needing('fish')('fish tells abbreviations, saved functions, stock names and its history session', async () => {
  const shellState = await user(
    'fish',
    `status is-interactive; and abbr -a gc "git commit -m 'x'"\nabbr -a --position anywhere L '| less'\nset -U fish_history work`,
    { '.config/fish/functions/la.fish': 'function la; ls -A; end' },
  ).ask();
  expect(named(shellState, 'gc')).toEqual({ kind: 'abbreviation', name: 'gc', code: "git commit -m 'x'" });
  expect(named(shellState, 'L').global).toBe(true);
  expect(named(shellState, 'la').code).toContain('ls -A');
  expect(named(shellState, 'prevd')).toEqual({ kind: 'function', name: 'prevd', code: '' });
  expect(shellState.variables.get('fish_history')).toBe('work');
});

needing('shellcheck')('shellcheck has nothing to say of the probe and the supervisor', async () => {
  const files = ['bash/probe.bash', 'run/supervisor.sh', 'run/history-guard.sh'].map((file) =>
    path.resolve('src/shells', file),
  );
  expect(await enterHome().run('shellcheck', [`--source-path=${process.cwd()}`, ...files])).toMatchObject({
    status: 0,
    stdout: '',
  });
});
