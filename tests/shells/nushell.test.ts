import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nushell } from '../../src/shells/nushell/nushell.ts';
import { stepProblem } from '../../src/shells/syntax/shortcut.ts';
import { expectHintBudget, expectWeeklyNotice, NOTICES } from '../coaching/hooks/notices-log.ts';
import { habit, scratchHome } from '../support/home.ts';
import { needing } from '../support/programs.ts';
import { terminal } from '../support/terminal.ts';

const CONFIG = '.config/nushell/config.nu';
const HISTORY = '.config/nushell/history.txt';
const OWN = `$env.config.show_banner = false
alias gst = git stash list
export def --env dcu [] { print mine }
`;

function nuHome(files = {}) {
  const home = scratchHome({ [CONFIG]: OWN, ...files }, { SHELL: '/nowhere/nu' });
  home.recorder('git', 'docker');
  return home;
}

const typed = (home, code) => home.run('nu', ['--no-history', '-e', `${code}; exit`]);

needing('nu')("a shortcut from a Nushell history runs in Nushell, beside the owner's aliases", async () => {
  const home = nuHome({ [HISTORY]: habit(30, 'git status', 'docker compose up', 'ls | sort-by modified | reverse') });
  const { suggestions } = await home.json('suggest');
  const nameOf = (pattern) => suggestions.find((found) => found.pattern === pattern).name;
  expect(await home.ok('apply')).toContain('Loaded');
  const names = ['git status', 'docker compose up', 'ls | sort-by modified | reverse'].map(nameOf);
  const { stdout } = await typed(home, `${names[0]} -s; ${names[1]}; print (${names[2]}).name.0; gst; dcu`);
  expect(stdout).toContain('<git><status><-s>\n<docker><compose><up>\nbin\n<git><stash><list>\nmine\n');
  expect(home.read(CONFIG)).toBe(OWN);
  expect((await home.json('analyze', '--shell', 'bash', '--history-file', HISTORY)).shell).toBe('bash');
});

needing('nu')('a sequence fills its slots, keeps its folder and stops at a failure', async () => {
  const code = [
    { name: 'mk', steps: ['mkdir {1}', 'cd {1}', 'echo shown', 'git tag v{1} {2}'], takesRest: true },
    { name: 'halt', steps: ['^false && git push'], takesRest: true },
  ].map(nushell.define);
  const home = nuHome({ '.config/nushell/autoload/a.nu': code.join('\n') });
  const { stdout, stderr } = await typed(home, "mk 1.10 'a b' -f; print $env.PWD; halt");
  expect(stdout, stderr).toContain(`shown\n<git><tag><v1.10><a b><-f>\n${home.at('1.10')}\n`);
  expect(stdout).not.toContain('push');
  for (const step of ['git log $branch', 'make 2>&1', 'a || b', 'let a = 1'])
    expect(stepProblem(step, nushell)).toBeDefined();
});

needing('nu')('aliases are added, listed and removed, and what Nushell cannot do is refused', async () => {
  const home = nuHome();
  await home.ok('alias', 'add', 'both', 'git fetch; git log');
  await home.ok('alias', 'add', 'gone', 'git gc');
  await home.ok('alias', 'remove', 'gone');
  expect(await home.ok('alias', 'list')).toMatch(/both .* git fetch; git log/);
  expect((await typed(home, 'both -1; print (which gone | length)')).stdout).toBe('<git><fetch>\n<git><log><-1>\n0\n');
  expect(await home.fails('alias', 'add', 'dcu', 'git gc', '--no-ask-shell')).toContain('config.nu:3');
  expect(await home.fails('alias', 'add', 'where', 'git gc')).toContain('builtin');
  expect(await home.fails('alias', 'add', 'xx', 'git gc', '--os', 'linux')).toContain('cannot have a condition');
  expect(await home.fails('alias', 'add', 'xx', 'git $HOME')).toContain('would not load');
});

needing('nu', 'tmux')('a hint shows at the prompt, and init says that there is no guard', async () => {
  const home = nuHome();
  expect((await home.coach('init', 'nushell')).stderr).toContain('Left out guard and secrets');
  await home.ok('alias', 'add', 'both', 'git fetch; git log');
  await home.ok('alias', 'add', 'newest', 'ls | sort-by modified');
  await home.ok('init', '--install');
  const { keys, shows } = await terminal(home, 'nu');
  await shows(/~> /);
  await keys('git stash list', 'Enter');
  await shows(/<git>.*\ncoach: gst is short for git stash list\n[\s\S]*~> /);
  await keys('git fetch; git log', 'Enter');
  await shows('coach: both is short for git fetch; git log');
  await keys('ls | sort-by modified', 'Enter');
  await shows('coach: newest is short for ls | sort-by modified');
});

needing('nu', 'tmux')('hints keep to the budget of all windows, and the weekly notice comes once', async () => {
  const home = nuHome();
  home.append(
    CONFIG,
    `def --wrapped echo [...words] {}
alias zh = echo hello; alias zf = sh -c false; alias zz = echo; alias zr = echo git reset --hard
$env.PROMPT_COMMAND = 'ready'; $env.PROMPT_COMMAND_RIGHT = ''\n`,
  );
  await home.ok('init', '--install');
  const { keys, shows, screen } = await terminal(home, 'nu', { rows: 200 });
  await shows('ready>');
  async function run(line) {
    const before = (await screen()).trimEnd().split('\n').length;
    const fresh = async () => (await screen()).trimEnd().split('\n').slice(before).join('\n');
    await keys('-l', `${line}\r`);
    await expect.poll(fresh, { timeout: 20_000 }).toMatch(/ready>$/);
    return fresh();
  }
  await expectWeeklyNotice(home, () => run('nu'));
  await expectHintBudget(home, run);
  for (const line of ['echo hello; error make {msg: no}', 'echo hello; let', 'echo hello; no-such-program']) {
    home.write(NOTICES, '');
    expect(await run(line), line).not.toContain('is short for');
  }
});

needing('nu', 'tmux')('the guided round offers hints and no guard', async () => {
  const { shows, screen } = await terminal(nuHome({ [HISTORY]: habit(30, 'docker compose up') }), 'coach');
  await shows('Not now');
  expect(await screen()).toMatch(/As you type: hints\n/);
});

test('a program behind ^ is judged like any other', async () => {
  const secret = `Zq7${process.pid}!vk`;
  const home = nuHome({ [HISTORY]: `^mysql -p${secret} shop\n^git push --force origin main\n` });
  expect(await home.ok('history', '--no-ask-shell')).not.toContain(secret);
  expect((await home.json('analyze', '--no-ask-shell')).safetyAlerts).toHaveLength(1);
});

test("a backup brings Nushell's set-up to a new home, without its history or secrets", async () => {
  const secret = `Zq7${process.pid}!vk`;
  const old = nuHome({
    [HISTORY]: 'ls\n',
    '.config/nushell/env.nu': `$env.DB_PASSWORD = "${secret}"\n`,
    '.config/nushell/autoload/mine.nu': 'alias ll = ls -l\n',
  });
  await old.ok('dotfiles', 'backup', '-o', old.at('kept'));
  const fresh = scratchHome();
  await fresh.ok('dotfiles', 'restore', '-o', old.at('kept'));
  expect(fresh.read(CONFIG)).toBe(OWN);
  expect(fresh.read('.config/nushell/autoload/mine.nu')).toBe('alias ll = ls -l\n');
  expect(fresh.read('.config/nushell/env.nu')).not.toContain(secret);
  expect(fs.existsSync(fresh.at(HISTORY))).toBe(false);
});

needing('nu')('Nushell completes the commands and choices of coach', async () => {
  const home = nuHome();
  const script = await home.ok('completion', 'nushell');
  const offered = async (line) => {
    const code = `${script}\n${line}`;
    const args = ['-n', '--ide-complete', `${Buffer.byteLength(code)}`, home.write('line.nu', code)];
    return (await home.run('nu', args)).stdout;
  };
  expect(await offered('coach alias a')).toContain('coach alias add');
  expect(await offered('coach suggest --shell nu')).toContain('nushell');
});

needing('nu')("a sequence that ends in the owner's own command still loads", async () => {
  const home = nuHome({ [HISTORY]: habit(30, ['docker compose build', 'dcu']) });
  const { suggestions } = await home.json('suggest');
  const { name } = suggestions.find(({ pattern }) => pattern === 'docker compose build; dcu');
  expect(await home.ok('apply')).toContain('Loaded');
  expect((await typed(home, name)).stdout).toBe('<docker><compose><build>\nmine\n');
});

needing('nu')('the history is read from where the settings put it', async () => {
  const moved = `${OWN}$env.config.history.path = ($nu.home-dir | path join kept.txt)\n`;
  const home = nuHome({ [CONFIG]: moved, 'kept.txt': 'git log\n', [HISTORY]: 'ls\n' });
  expect(await home.json('analyze')).toMatchObject({ shell: 'nushell', historyFile: home.at('kept.txt') });
});

needing('nu', 'tmux')('the probe and the hooks call nothing that the user has redefined', async () => {
  const home = nuHome({ called: '' });
  // Nushell itself calls these three by name.
  const list =
    "scope commands | where type == built-in and name not-in [run-external table 'term size'] | get name | to json";
  const names = JSON.parse((await home.run('nu', ['-n', '-c', list])).stdout);
  const log = (name) => `^sh -c 'echo ${name} >>~/called'`;
  const shadows = names.map((name, at) =>
    at % 2 ? `alias "${name}" = ${log(name)}` : `def --wrapped "${name}" [...rest] { ${log(name)} }`,
  );
  const prompt = "$env.PROMPT_COMMAND = 'ready'; $env.PROMPT_COMMAND_RIGHT = ''";
  home.write(CONFIG, `${OWN}${prompt}\n${shadows.join('\n')}\n`);
  expect(await home.ok('alias', 'add', 'both', 'git fetch; git log')).toContain('Loaded');
  await home.ok('init', '--install');
  const { keys, shows } = await terminal(home, 'nu');
  await shows('ready');
  await keys('git stash list', 'Enter');
  await shows(/<git>.*\ncoach: gst is short for git stash list\n[\s\S]*ready/);
  await keys('git fetch; git log', 'Enter');
  await shows('coach: both is short for git fetch; git log');
  expect(home.read('called')).toBe('');
});

needing('nu')('the hooks treat a generated line as text', async () => {
  const home = nuHome();
  const fragments = String.raw`( ) [ ] { } * + ? \ $ $0 $it ' " | ; && -- -r é gst (^touch~/called)`.split(' ');
  const tail = fc.array(fc.constantFrom(...fragments, ' '), { maxLength: 6 }).map((parts) => parts.join(''));
  const tails = fc.sample(tail, 60);
  home.write('lines.json', JSON.stringify(tails.flatMap((text) => [text, `git stash list ${text}`])));
  home.write('hooks.nu', await home.ok('init', 'nushell'));
  home.write('hints.nu', fs.readFileSync('src/shells/nushell/hints.nu', 'utf8'));
  const each = `for line in (open lines.json) { '' | save -f ${NOTICES}; _coach_hint $line }`;
  const { stdout, stderr } = await typed(home, `source hooks.nu; source hints.nu; $env.NO_COLOR = '1'; ${each}`);
  expect(stdout + stderr).toBe('coach: gst is short for git stash list\n'.repeat(tails.length));
});
