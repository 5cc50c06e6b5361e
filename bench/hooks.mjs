// What the hooks cost on a pseudo-terminal, beside a bare shell with the same 1,000 aliases. It needs util-linux's `script`.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const PROMPT = 'ready%';
const RC = {
  bash: ['.bashrc', `PS1='${PROMPT}'`],
  zsh: ['.zshrc', `PS1='${PROMPT}%' HISTFILE=~/.zsh_history HISTSIZE=1000 SAVEHIST=1000; unsetopt prompt_sp`],
  fish: [
    '.config/fish/config.fish',
    `set fish_greeting; set fish_autosuggestion_enabled 0; function fish_prompt; echo -n '${PROMPT}'; end`,
  ],
  powershell: [
    '.config/powershell/Microsoft.PowerShell_profile.ps1',
    `function prompt { '${PROMPT}' }; Set-PSReadLineOption -PredictionSource None`,
  ],
};
const aliases = (shell) =>
  Array.from({ length: 1000 }, (_, n) =>
    shell === 'powershell'
      ? `function a${n} { tool${n % 50} verb${n} --flag @args }`
      : `alias a${n}='tool${n % 50} verb${n} --flag'`,
  ).join('\n');
/** The flags of `coach init` for each side of a comparison. A bare shell has no hooks. */
const BARE = undefined;
const ALL_PARTS = [];
const NO_RECORD = ['--no-record', '--no-corrections'];
const LINES = 200;
const STARTS = 41;
const CHECKS = 41;
const FIRST_LINES = 11;

const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];
const median = (values) => quantile(values, 0.5);
const spread = (values, digits) =>
  `${median(values).toFixed(digits)} ms (${[0.25, 0.75].map((share) => quantile(values, share).toFixed(digits)).join(' to ')})`;
/** Each hooked run less the bare run beside it, so that a change in the machine's load cancels out. */
const differences = ([bare, hooked]) => hooked.map((value, round) => value - bare[round]);
/** The sides take turns at going first. */
const inTurn = (sides, round) => (round % 2 ? [...sides.entries()].reverse() : [...sides.entries()]);
/** The kernel's last process number moves on with each fork. */
const lastPid = () => Number(fs.readFileSync('/proc/loadavg', 'utf8').split(' ').at(-1));

export async function hookCosts(cli, scratch, shells = Object.keys(RC)) {
  console.log('\nHooks, added to a bare shell with 1,000 aliases: the median and the middle half of the rounds');
  for (const shell of shells) {
    const envs = [BARE, ALL_PARTS, NO_RECORD].map((flags) => homeFor(shell, flags, cli, scratch));
    const starts = [[], []];
    for (let round = 0; round < STARTS; round++) {
      for (const [side, env] of inTurn(envs.slice(0, 2), round)) {
        const terminal = open(shell, env);
        starts[side].push(await terminal.until(PROMPT));
        terminal.close();
      }
    }
    const { times, forks, cpu } = await lineCosts(
      envs.map((env) => open(shell, env)),
      shell === 'powershell' ? 200 : 25,
    );
    console.log(
      `  ${shell}: a line ${spread(differences(times), 2)} and ${median(differences(forks))} forks, start-up ${spread(differences(starts), 1)}`,
    );
    const [all, without] = [1, 2].map((side) => median(differences([cpu[0], cpu[side]])));
    console.log(
      `    CPU time of a line: ${all.toFixed(2)} ms, ${(all / without).toFixed(2)} times the ${without.toFixed(2)} ms with ${NO_RECORD.join(' ')}`,
    );
    if (!recordHasRows(envs[1].HOME, shell))
      console.log('    The hooks recorded nothing, so these figures are too low.');
  }
  if (shells.includes('powershell')) await firstLineCost(cli, scratch);
  checkCost(cli, scratch);
}

function recordHasRows(home, shell) {
  const record = path.join(home, `.local/state/coach/commands.${shell}.log`);
  return fs.existsSync(record) && fs.readFileSync(record, 'utf8').includes('src/main.ts');
}

/** PowerShell compiles code as it first runs, so much of the hooks' cost comes with the first line. A hint costs more. */
export async function firstLineCost(cli, scratch, shell = 'powershell') {
  const envs = [BARE, ALL_PARTS].map((flags) => homeFor(shell, flags, cli, scratch));
  fs.symlinkSync('/bin/true', path.join(envs[0].HOME, 'tool7'));
  for (const env of envs) env.PATH += `:${envs[0].HOME}`;
  for (const [kind, start] of Object.entries({ ordinary: '', 'with a hint': 'tool7 verb7 --flag; ' })) {
    const times = [[], []];
    for (let round = 0; round < FIRST_LINES; round++) {
      for (const [side, env] of inTurn(envs, round)) {
        const terminal = open(shell, env);
        await terminal.until(PROMPT, '\\[6n');
        terminal.type(`${start}printf %s%s do ne\r`);
        await terminal.until('done', PROMPT);
        times[side].push(terminal.cpuMs());
        terminal.close();
      }
    }
    console.log(`    CPU time by the end of the first line, ${kind}: ${spread(differences(times), 0)}`);
  }
}

/** What a flagged line costs: `coach check --hook` beside a Node that does nothing. */
export function checkCost(cli, scratch) {
  const env = { HOME: fs.mkdtempSync(path.join(scratch, 'check')), PATH: process.env.PATH };
  const empty = path.join(env.HOME, 'empty.cjs');
  fs.writeFileSync(empty, '');
  const times = [[], []];
  for (let round = 0; round < CHECKS; round++) {
    for (const [side, args] of inTurn([[empty], [cli, 'check', '--hook']], round)) {
      const start = performance.now();
      spawnSync(process.execPath, args, { env, input: 'bash\0kubectl delete namespace shop\0' });
      times[side].push(performance.now() - start);
    }
  }
  const [bare, check] = times;
  console.log(
    `  coach check: ${spread(check, 0)}, ${(median(check) / median(bare)).toFixed(2)} times a bare Node at ${spread(bare, 0)}`,
  );
}

function homeFor(shell, flags, cli, scratch) {
  const HOME = fs.mkdtempSync(path.join(scratch, shell));
  const [rc, text] = RC[shell];
  const env = { HOME, PATH: process.env.PATH, TERM: 'xterm', LANG: 'C.UTF-8', SHELL: '/bin/sh' };
  Object.assign(env, {
    DOTNET_ROOT: process.env.DOTNET_ROOT,
    POWERSHELL_TELEMETRY_OPTOUT: '1',
    POWERSHELL_UPDATECHECK: 'Off',
  });
  // Without this folder, fish reads every manual page in the background as it starts.
  for (const folder of [path.dirname(rc), '.local/share/fish/generated_completions'])
    fs.mkdirSync(path.join(HOME, folder), { recursive: true });
  fs.writeFileSync(path.join(HOME, rc), `${text}\n${aliases(shell)}\n`);
  if (flags) execFileSync(process.execPath, [cli, 'init', shell, '--install', '--no-ask-shell', ...flags], { env });
  return env;
}

function open(shell, env) {
  const command = shell === 'powershell' ? 'pwsh -NoLogo' : `${shell} -i`;
  const child = spawn('script', ['-qfc', `stty cols 200 rows 50; exec ${command}`, '/dev/null'], {
    env,
    cwd: env.HOME,
  });
  const shellPid = () => fs.readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, 'utf8').trim();
  let waiting;
  child.stdout.on('data', (chunk) => {
    // PowerShell asks where the cursor is, and waits for the answer.
    for (const _ of String(chunk).matchAll(/\[6n/g)) child.stdin.write('\x1b[1;1R');
    waiting?.(String(chunk));
  });
  return {
    type: (text) => child.stdin.write(text),
    /** The shell's user and system time on all its threads. The kernel counts it in ticks of 10 ms. */
    cpuMs() {
      const [user, system] = fs.readFileSync(`/proc/${shellPid()}/stat`, 'utf8').split(' ').slice(13, 15);
      return 10 * (Number(user) + Number(system));
    },
    /** The time that the shell's living threads have run. The scheduler counts it in nanoseconds. */
    runMs() {
      const tasks = `/proc/${shellPid()}/task`;
      return fs.readdirSync(tasks).reduce((sum, task) => sum + runNanoseconds(path.join(tasks, task)), 0) / 1e6;
    },
    close() {
      child.stdout.destroy();
      child.kill('SIGKILL');
    },
    /** The milliseconds until these texts have come, in order. */
    until(...texts) {
      const start = performance.now();
      let seen = '';
      return new Promise((resolve) => {
        waiting = (chunk) => {
          seen += chunk;
          if (new RegExp(texts.join('[^]*')).test(seen)) resolve(performance.now() - start);
        };
      });
    },
  };
}

function runNanoseconds(task) {
  try {
    return Number.parseInt(fs.readFileSync(path.join(task, 'schedstat'), 'utf8'), 10);
  } catch {
    // The thread has just ended.
    return 0;
  }
}

async function lineCosts(terminals, pauseMs) {
  const perSide = () => terminals.map(() => []);
  const costs = { times: perSide(), forks: perSide(), cpu: perSide() };
  await Promise.all(terminals.map((terminal) => terminal.until(PROMPT)));
  await new Promise((resolve) => setTimeout(resolve, 10 * pauseMs));
  for (let round = 0; round < LINES; round++) {
    for (const [side, terminal] of inTurn(terminals, round)) {
      terminal.type(`printf %s%s do ne status src/main.ts ${round}`);
      await new Promise((resolve) => setTimeout(resolve, pauseMs));
      const [cpuBefore, before] = [terminal.runMs(), lastPid()];
      terminal.type('\r');
      costs.times[side].push(await terminal.until('done', PROMPT));
      costs.forks[side].push(lastPid() - before);
      // The kernel adds to a thread's time when it stops running.
      await new Promise((resolve) => setTimeout(resolve, 5));
      costs.cpu[side].push(terminal.runMs() - cpuBefore);
    }
  }
  for (const terminal of terminals) terminal.close();
  return costs;
}

/** The share of these lines that bash's filter passes on to Node. They are only matched, never run. */
export function shareThatStartsNode(cli, lines, env) {
  const script = `${execFileSync(process.execPath, [cli, 'init', 'bash'], { env })}
while IFS= read -r line; do if _coach_is_suspect "$line"; then echo; fi; done`;
  return (
    spawnSync('bash', ['--norc', '-c', script], { env, input: `${lines.join('\n')}\n` }).stdout.length / lines.length
  );
}
