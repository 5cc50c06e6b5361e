import fs from 'node:fs';
import { expect } from 'vitest';
import { habit, scratchHome } from '../../support/home.ts';
import { leaked, plant } from '../../support/plant.ts';
import { needing } from '../../support/programs.ts';
import { CONTINUED, hooked, KEPT, QUESTION } from './hooked.ts';
import { NOTICES } from './notices-log.ts';

const WIPE = 'rm -rf *';
const MKD = "alias mkd='mkdir -p'";
const DAY = 86_400;
const now = () => Math.floor(Date.now() / 1000);
const secretLine = () => plant('export API_TOKEN={A30}');

/** Tries each part once. */
async function expectAllParts(session) {
  const { text, secrets } = secretLine();
  expect(session.greeting).toBe('');
  expect((await session.type('mkdir -p one')).match(/mkd is short/g)).toHaveLength(1);
  await session.type(WIPE, QUESTION);
  await session.press('n');
  expect(session.isIntact()).toBe(true);
  expect(await session.type(text)).toMatch(/^coach: .*history/m);
  expect(await session.type('echo "length ${#API_TOKEN}"')).toBe('length 30');
  const history = await session.history();
  expect(history).toContain('echo "length');
  expect(leaked(secrets, history)).toEqual([]);
}

/** What the hooks of bash and zsh both promise. */
export function testHooks(shell, { savers, state, viMode, neighbours }) {
  const test = needing(shell, 'tmux');

  test('hints at the alias that saves most, after a harmless line that succeeded', async () => {
    const { type, home } = await hooked(shell, {
      before: `${MKD} g=git gl='git pull' gp='git pull --prune' sudo='sudo ' tr1='true 1' undo='git reset --hard'`,
      prepare: (home) => home.recorder('git', 'sudo'),
    });
    const afresh = (line) => {
      home.write(NOTICES, '');
      return type(line);
    };
    for (const line of [
      'gl',
      'mkd one',
      'echo mkdir -p one',
      'true 1',
      'git reset --hard',
      'mkdir -p file',
      ' git pull',
    ])
      expect(await afresh(line), line).not.toContain('is short');
    expect(await afresh('g pull --prune')).toBe('<git><pull><--prune>\ncoach: gp is short for git pull --prune');
    expect(await afresh('sudo mkdir -p one')).toContain('mkd is short');
    expect(await afresh('true && g pull')).toContain('gl is short for git pull');
    await type("alias gs='git status' gd='git diff'");
    expect(await afresh('git status')).toContain('gs is short');
    await type('unalias gd');
    expect(await afresh('git diff')).toBe('<git><diff>');
  });

  test('hints keep to the limits in the log that all windows share', async () => {
    const names = ['ignored', 'resumed', 'recent', 'fifth', 'sixth'];
    const { type, home } = await hooked(shell, {
      before: names.map((name) => `alias ${name}='true the-${name}'`).join('\n'),
    });
    const hints = (name, ...days) => days.map((ago) => `hint\t${now() - ago * DAY}\t${name}\n`).join('');
    const isHinted = async (name) => (await type(`true the-${name}`)).includes(`${name} is short`);
    fs.rmSync(home.at(NOTICES));
    expect([await isHinted('fifth'), home.exists(NOTICES)]).toEqual([false, false]);
    home.write(
      NOTICES,
      `${hints('ignored', 9, 8, 7, 6, 5)}${hints('resumed', 9, 8, 7, 6, 5)}used\t${now()}\tresumed\n`,
    );
    home.append(
      NOTICES,
      `later\t1\n\nhint\tn[$(touch ran)]\tx\nhint\t08\n${hints('recent', 0.5)}${hints('other', 0, 0)}`,
    );
    const shown = [];
    for (const name of names) if (await isHinted(name)) shown.push(name);
    expect([shown, home.exists('work/ran')]).toEqual([['resumed', 'fifth'], false]);
    await type('sixth; fifth; fifth');
    expect(home.read(NOTICES)).toMatch(/\nhint\t\d+\tresumed\nhint\t\d+\tfifth\nused\t\d+\tfifth\n$/);
  });

  test('the weekly report is announced once, by the window that claims the next week first', async () => {
    const due = now() - 15 * DAY;
    const next = `due\t${due + 21 * DAY}\t`;
    const prepare = (home) => home.write(NOTICES, `due\t${due}\t0\n`);
    const { greeting, type, home } = await hooked(shell, { prepare });
    expect(greeting).toBe('coach: your weekly report is ready. Run: coach report');
    expect(home.read(NOTICES)).toBe(`due\t${due}\t0\n${next}${home.read('pid')}`);
    expect(await type('true')).toBe('');
    home.write(NOTICES, `${next}1\ndue\t${due}\t0\n`);
    expect(await type(`${shell} -i`)).toBe('');
    await type('echo $PPID >~/pid; exit');
    expect(home.read(NOTICES).split(next)).toHaveLength(3);
  });

  test('a correction is logged once, when it is run and succeeds', async () => {
    const prepare = (home) =>
      home.write(`.local/state/coach/corrections.${shell}.tsv`, 'coach-corrections 1\nend\t\t\n');
    const { type, home } = await hooked(shell, { prepare });
    expect(await type('cd..')).toMatch(/^coach: .+\. Did you mean cd \.\.\?/m);
    expect(home.read(NOTICES)).not.toContain('corrected');
    for (const line of ['cd ..', 'cd ..']) await type(line);
    expect(home.read(NOTICES).match(/^corrected\t\d+$/gm)).toHaveLength(1);
  });

  test('a cancelled line stays on the prompt and out of the history, and a key swaps in the safer form', async () => {
    const { type, press, keys, screen, history, isIntact } = await hooked(shell, {
      flags: ['--no-corrections'],
      before: 'git init -q; git add file',
    });
    const { text, secrets } = secretLine();
    await type('echo before');
    await type(`${text}; ${WIPE}`, QUESTION);
    await press('n', KEPT);
    await press('Enter', QUESTION);
    await press('Enter');
    expect(await type('!!')).toMatch(/^before$/m);
    await type('git reset --hard', QUESTION);
    expect(await screen()).toMatch(/git reset --hard\ncoach: /);
    const safer = [...(await screen()).matchAll(/Safer: (.*)/g)].at(-1)[1];
    expect(await press('n', /^ready> git reset --hard$/)).toBe('Cancelled. Alt-K puts the safer form on the prompt.');
    await keys('M-k');
    await expect.poll(async () => (await screen()).trimEnd().split('\n').at(-1)).toBe(`ready> ${safer}`);
    await press('C-c');
    const saved = await history();
    expect([isIntact(), leaked(secrets, saved), saved.includes('reset')]).toEqual([true, [], false]);
  });

  test("hints at coach's shortcut with a slot, until it is dismissed", async () => {
    let name = '';
    const { type, home } = await hooked(shell, {
      async prepare(home) {
        home.recorder('docker');
        home.write(`.${shell}_history`, habit(30, 'docker exec -it web# bash'));
        await home.ok('suggest', '--history-file', home.at(`.${shell}_history`));
        await home.ok('apply', '--append-to', home.at(`.${shell}rc`));
        name = /^\s*(?:function )?(\w+)(?:\(\))? \{$/m.exec(home.read(`.${shell}rc`))[1];
      },
    });
    expect(await type('docker exec -it db bash')).toContain(`${name} is short for docker exec -it * bash`);
    expect(await type(`${name} db`)).toBe('<docker><exec><-it><db><bash>');
    await home.ok('dismiss', name, '--no-ask-shell');
    home.write(NOTICES, '');
    await type('source ~/hooks');
    expect(await type('docker exec -it db bash')).not.toContain('is short');
  });

  test('only y runs a risky line, and any other key cancels all of it', async () => {
    const { type, press, paste, isIntact, home } = await hooked(shell, { before: "alias nuke='rm -rf' zap=nuke" });
    expect(await type('zap node_modules')).toBe('');
    home.write('script', `source ~/hooks\nmkdir sub && cd sub && touch a && ${WIPE} && echo ran\n`);
    expect(await type(`${shell} ~/script`)).toBe('ran');
    for (const key of ['n', 'Enter', 'C-c', ['-l', '\x1b[200~y\x1b[201~'], ['-l', 'yes please']]) {
      expect(await type('touch ~/first; zap *; touch ~/last', QUESTION)).toContain('Safer: ');
      await press(key);
      expect(await type('echo alive'), `${key}`).toBe('alive');
    }
    for (const key of ['n', 'C-c']) {
      await type('touch ~/first &&', CONTINUED);
      await type(WIPE, QUESTION);
      await press(key);
      expect(await type('echo alive')).toBe('alive');
    }
    await paste(`touch ~/first\n${WIPE}`, QUESTION);
    await press('n');
    expect([isIntact(), home.exists('first'), home.exists('last')]).toEqual([true, false, false]);
    await type(WIPE, QUESTION);
    await press('y');
    expect(isIntact()).toBe(false);
    home.write('work/file', '');
    await type(WIPE, QUESTION);
    await press('n');
    await home.ok('dismiss', 'rm-recursive-force', '--no-ask-shell');
    await type(WIPE);
    expect(isIntact()).toBe(false);
  });

  for (const saver of savers)
    test(`a secret stays out of the history on any line of a command, with ${saver}`, async () => {
      const { type, paste, history, home } = await hooked(shell, { before: saver });
      const { text, secrets } = secretLine();
      await type(text);
      await type('echo after-one');
      await type('true &&', CONTINUED);
      expect(await type(`${text} && echo ran`)).toMatch(/^ran$/m);
      await type('echo after-two');
      await type(`${text} &&`, CONTINUED);
      await type('true');
      expect(leaked(secrets, home.read('history'))).toEqual([]);
      await paste(`true\n${text}\ntrue`);
      await type('true &&', CONTINUED);
      await paste(`true\n${text}`);
      await type('echo after-three');
      await type(`${text} &&`, CONTINUED);
      await type(text);
      expect(leaked(secrets, home.read('history'))).toEqual([]);
      const saved = await history();
      expect(leaked(secrets, saved)).toEqual([]);
      expect(saved.match(/echo after-\w+$/gm)).toEqual(['echo after-one', 'echo after-two', 'echo after-three']);
    });

  test('the line runs as usual when coach is missing, fails or hangs', async () => {
    const { type, isIntact, home } = await hooked(shell);
    const tools = 'mkdir ~/tools; for tool in sh rm cat sleep; do ln -s "$(command -v $tool)" ~/tools; done';
    await type(`${tools}; PATH=~/bin:~/tools`);
    for (const body of ['echo broken; echo broken >&2; exit 3', 'sleep 20', undefined]) {
      if (body) home.write('bin/coach', `#!/bin/sh\n${body}\n`);
      else fs.rmSync(home.at('bin/coach'));
      home.write('work/file', '');
      expect(await type(WIPE)).toMatch(/^(?:coach: .*)?$/);
      expect(isIntact()).toBe(false);
    }
  });

  test("Node's variables do not reach coach, but the guard still knows their values", async () => {
    const after = `export NODE_OPTIONS='--require ./missing.js' NODE_V8_COVERAGE=~/coverage NODE_PATH=~/work
export OPENSSL_CONF=~/pid NOTE='NODE_A;>made NODE_B=1'`;
    const { type, press, screen, home } = await hooked(shell, { after });
    expect(await type(secretLine().text)).toContain('stays out');
    await type('rm -rf "$NODE_PATH"', QUESTION);
    expect(await screen()).toMatch(/would delete.*\b1 file/s);
    await press('n');
    expect([home.exists('coverage'), home.exists('work/made')]).toEqual([false, false]);
  });

  test('a here-document that arrives line by line is checked at its end', async () => {
    const after = `_coach_ask="echo >>~/starts; $_coach_ask"`;
    const { type, press, history, home, isIntact } = await hooked(shell, { after });
    const { text, secrets } = secretLine();
    const body = 'password_hint: some ordinary text that makes the document long\r'.repeat(40);
    await type(`true <<'END'\r${body}END`);
    expect(home.read('starts').length).toBeLessThan(4);
    await type(`true <<'END'\r${text}\r${body}END`);
    await type('true <<END', CONTINUED);
    await type(text, CONTINUED);
    await press('C-c');
    await type(`${WIPE} <<END`, QUESTION);
    await press('n');
    await type('true <<END &&', CONTINUED);
    await type('END', CONTINUED);
    await type(WIPE, QUESTION);
    await press('n');
    expect(isIntact()).toBe(true);
    const saved = await history();
    expect(saved.match(/password_hint/g)).toHaveLength(40);
    expect(leaked(secrets, saved)).toEqual([]);
  });

  for (const [off, options] of Object.entries({
    hints: { flags: ['--no-hints'] },
    guard: { flags: ['--no-guard'] },
    secrets: { flags: ['--no-hide-secrets'] },
    'hints, guard and secrets': { after: 'COACH_HOOKS=0' },
  }))
    test(`${off} can be left out`, async () => {
      const { type, press, history, isIntact } = await hooked(shell, { before: MKD, ...options });
      const { text } = secretLine();
      expect((await type('mkdir -p one')) === '').toBe(off.includes('hints'));
      await type(WIPE, off.includes('guard') ? undefined : QUESTION);
      if (!off.includes('guard')) await press('n');
      expect(isIntact()).toBe(!off.includes('guard'));
      await type(text);
      expect((await history()).includes(text)).toBe(off.includes('secrets'));
    });

  test('what the last command left is still there, whether the next is plain, hinted at or judged', async () => {
    const { type } = await hooked(shell, { before: "set -u; alias say='printf %s,'" });
    for (const show of ['say', 'printf %s,', `${plant('API_TOKEN={A30}').text} say`]) {
      await type('true & job=$!; wait; [[ abc =~ a(b) ]]; (exit 3) | (exit 4)');
      expect(await type(`${show} $? ${state} $(($! == job)); echo`)).toContain('4,3,4,ab,b,1,');
      await type('mkdir -p last-word');
      expect(await type(`${show} $_; echo`)).toContain('last-word,');
    }
  });

  test('continued lines, here-documents, pastes and Ctrl-C work as they did', async () => {
    const { type, press, paste, keys } = await hooked(shell);
    await type("cat <<'END'", CONTINUED);
    await type(WIPE, CONTINUED);
    await type('', CONTINUED);
    await type('  two', CONTINUED);
    expect(await type('END')).toBe(`${WIPE}\n\n  two`);
    expect(await paste('echo one\necho two')).toMatch(/^one\ntwo$/m);
    await keys('-l', 'echo abc\x02\x02');
    expect(await press('C-j')).toBe('abc');
    await type('echo "open', CONTINUED);
    await press('C-c');
    await type(WIPE, QUESTION);
    await press('n');
    await type('echo started; sleep 100', /^started$/);
    await press('C-c');
    expect(await type('echo $?')).toBe('130');
  });

  for (const when of ['before', 'after'])
    test(`the guard asks in both vi modes, switched on ${when} the hooks load`, async () => {
      const { type, press, isIntact } = await hooked(shell, { [when]: viMode });
      expect(await type('echo abc\x1bhx')).toBe('ac');
      for (const line of [WIPE, `${WIPE}\x1b0`]) {
        await type(line, QUESTION);
        await press('n');
      }
      expect(await type('echo alive')).toBe('alive');
      expect(isIntact()).toBe(true);
    });

  const names = 'local declare typeset return break read printf print bind zle emulate autoload set shopt setopt unset';
  const aliases = `${names} command builtin kill type eval sh cat : zmodload add-zsh-hook`
    .split(' ')
    .map((name) => `${name}='echo aliased'`)
    .join(' ');
  for (const [name, options] of Object.entries({
    'with set -u and the hooks loaded twice': { before: 'set -u', after: 'source ~/hooks' },
    'with aliases named like builtins': { before: `alias ${aliases}` },
    'from eval, with aliases named like builtins': {
      before: `alias ${aliases}`,
      load: `\\eval "$(coach init ${shell})"`,
    },
    ...neighbours,
  }))
    needing(
      shell,
      'tmux',
      ...(options.needs ?? []),
    )(`every part works ${name}`, async () => {
      await expectAllParts(await hooked(shell, { ...options, before: `${MKD}\n${options.before ?? ''}` }));
    });

  needing(shell, 'shellcheck')('the hook files and the generated script are sound', async () => {
    const home = scratchHome();
    const source = fs.realpathSync(`src/shells/${shell}/hooks.${shell}`);
    const files = [source, home.write('hooks', await home.ok('init', shell))];
    const silent = { status: 0, stdout: '', stderr: '' };
    for (const file of files) expect(await home.run(shell, ['-n', file])).toMatchObject(silent);
    // shellcheck cannot read zsh.
    if (shell !== 'bash') return;
    expect(await home.run('shellcheck', [...files, fs.realpathSync('src/coaching/hooks/ask.sh')])).toMatchObject(
      silent,
    );
  });
}
