import os from 'node:os';
import { describe, expect, test } from 'vitest';
import { habit, scratchHome } from '../../support/home.ts';
import { madeUp } from '../../support/plant.ts';
import { needing, REAL_SHELLS, runScript } from '../../support/programs.ts';
import { terminal } from '../../support/terminal.ts';

const codes = async (home, ...flags) =>
  Object.fromEntries((await home.json('alias', 'list', ...flags)).aliases.map(({ name, code }) => [name, code]));

test('add, list and remove work on the block that apply wrote', async () => {
  const home = scratchHome({
    '.bash_history': `${habit(6, 'git status')}up\nls && up\nmine a\n`,
    '.bashrc': `# mine\nmine() { :; }\nalias db='mysql -p${madeUp()}'\n`,
  });
  await home.ok('suggest');
  await home.ok('apply', '--append-to', 'some/file.sh');
  await home.ok('alias', 'add', 'up', 'cd ..');
  const { aliases } = await home.json('alias', 'list');
  expect(aliases).toMatchObject([
    { name: 'gst', managed: true, uses: 0, section: null },
    { name: 'up', code: 'cd ..', file: home.at('some/file.sh'), managed: true, uses: 2 },
    { name: 'mine', file: home.at('.bashrc'), line: 2, managed: false, uses: 1 },
    { name: 'db', code: 'mysql -p[REDACTED]' },
  ]);
  expect(home.read('some/file.sh').split('\n')[aliases[1].line - 1]).toBe("alias up='cd ..'");
  expect(await home.fails('alias', 'remove', 'mine')).toContain('~/.bashrc, line 2');
  await home.ok('alias', 'remove', 'gst', 'up');
  expect(home.read('some/file.sh')).not.toMatch(/alias|complete/);
  await home.ok('apply', '--undo');
  expect(Object.keys(await codes(home))).toEqual(['gst', 'up', 'mine', 'db']);
});

test('a taken name needs --force, and bad input writes nothing', async () => {
  const home = scratchHome();
  for (const [name, command, message] of [
    ['ls', 'ls -l', '--force'],
    ['a b', 'ls', 'cannot be the name'],
    ['fi', 'ls', 'cannot be the name'],
    ['a', 'echo "x', 'not complete'],
    ['a', 'ls\nls', 'spans lines'],
    ['a', `mysql -p${madeUp()}`, 'secret'],
  ]) {
    expect(await home.fails('alias', 'add', name, command)).toContain(message);
  }
  expect(home.files()).toEqual([]);
  await home.ok('alias', 'add', 'a1', 'ls');
  expect(await home.fails('alias', 'add', 'a1', 'pwd')).toContain('--force');
  await home.ok('alias', 'add', 'a1', 'git show HEAD@{1}', '--force');
  expect(await codes(home)).toEqual({ a1: 'git show HEAD@{1}' });
});

test('a block carried to a machine without state still describes itself', async () => {
  const first = scratchHome();
  await first.ok('alias', 'section', 'dir', 'cd $$', '--file', '.bashrc');
  await first.ok('alias', 'add', 'pr', '~/programming', '--section', 'dir');
  expect(await codes(first)).toEqual({ pr: 'cd ~/programming' });
  const home = scratchHome({ '.bashrc': first.read('.bashrc') });
  await home.ok('alias', 'section', 'dir', 'pushd $$ && ls $$');
  expect(await codes(home)).toEqual({ pr: 'pushd ~/programming && ls ~/programming' });
  expect(await home.ok('alias', 'section')).toMatch(/dir +1 alias +pushd \$\$/);
  expect(await home.ok('alias', 'section', 'dir')).toContain('pr');
  expect(await home.fails('alias', 'section', 'dir', 'cd 1234')).toContain('single quotes');
  await home.ok('alias', 'section', 'dir', '--clear');
  expect([await codes(home), await home.ok('alias', 'section')]).toEqual([{}, expect.stringContaining('0 aliases')]);
  await home.ok('alias', 'section', 'dir', '--delete');
  expect(await home.ok('alias', 'section')).toContain('no sections');
});

describe.each(REAL_SHELLS)('in %s', (shell) => {
  needing(shell)('conditions decide what is defined, and loading prints nothing and needs no program', async () => {
    const home = scratchHome({
      "it's here/a": '',
      'work/a b/x': '',
      'work/api/x': '',
      'work/.hidden/x': '',
      'text.txt': 'plain\n',
    });
    home.recorder('rec');
    const add = (...args) => home.ok('alias', 'add', '--shell', shell, '--file', 'block', ...args);
    const here = process.platform === 'darwin' ? 'macos' : 'linux';
    const cases = {
      command: ['--if-command', 'rec', 'absent-tool'],
      dir: ['--if-dir', "~/it's here", '~/absent'],
      host: ['--host', os.hostname(), 'elsewhere'],
      os: ['--os', here, 'windows'],
    };
    for (const [kind, [flag, holds, fails]] of Object.entries(cases)) {
      await add(`yes${kind}`, `rec ${kind}`, flag, holds);
      await add(`no${kind}`, 'rec never', flag, fails);
    }
    await add('cat', 'absent-bat --plain', '--force');
    await add('rec', 'rec again', '--force');
    await add('--each-dir', 'work', '--prefix', 'w');
    const calls = Object.keys(cases).flatMap((kind) => [`yes${kind}`, `no${kind}`]);
    const { stdout } = await runScript(home, shell, `source ./block\n${calls.join('\n')}\ncat text.txt\nwa-b\npwd`);
    expect(stdout).toBe(
      `${Object.keys(cases)
        .map((kind) => `<rec><again><${kind}>\n`)
        .join('')}plain\n${home.at('work/a b')}\n`,
    );
    expect(
      await runScript(
        home,
        shell,
        `${shell === 'fish' ? 'set PATH /nonexistent' : 'PATH=/nonexistent'}\nsource ./block`,
      ),
    ).toMatchObject({ stdout: '', stderr: '', status: 0 });
  });
});

test('imports alias lines and rules, and says what it skipped', async () => {
  const home = scratchHome({
    rules: '\ufeff# mine\r\ngcmsg -> git commit -m  # note\r\ntagged->echo "a # b"\r\nls -> pwd\r\nnonsense\r\n',
    lines: `export A=1\nalias one="it's"'"x"' two='echo "2"' # c\n`,
  });
  expect((await home.coach('alias', 'import', 'rules')).stderr).toMatch(/line 5[\s\S]*ls is already/);
  expect((await home.coach('alias', 'import', 'lines')).stderr).toContain('one is not complete');
  expect(await codes(home)).toEqual({ gcmsg: 'git commit -m', tagged: 'echo "a # b"', two: 'echo "2"' });
});

needing('fish')('prints the set for fish, and names what does not translate', async () => {
  const home = scratchHome({
    '.bashrc': `alias one='rec "a b" '\\''c\\d'\\'' "\${HOME}/x" $(echo y) | cat'\nalias reload='source ~/.bashrc'\nalias fancy='echo \${PWD##*/}'\nloop() { for a; do :; done; }\n`,
  });
  home.recorder('rec');
  await home.ok('alias', 'add', 'two', 'rec 2', '--if-command', 'rec');
  const { stdout: code, stderr } = await home.coach('alias', 'list', '--format', 'shell', '--shell', 'fish');
  expect(stderr.match(/(?<=Left out )\w+/g)).toEqual(['reload', 'fancy', 'loop']);
  expect((await runScript(home, 'fish', `${code}one\ntwo x`)).stdout).toBe(
    `<rec><a b><c\\d><${home.dir}/x><y>\n<rec><2><x>\n`,
  );
});

needing('tmux')(
  "prune offers what is gone, spares what is new or for another machine, and only reports the user's own",
  async () => {
    const home = scratchHome({ '.bash_history': 'ls\n', '.bashrc': "alias own='absent-tool'\n" });
    for (const args of [
      ['tool', 'absent-tool -v'],
      ['jump', 'cd ~/absent'],
      ['fresh', 'ls'],
      ['other', 'absent-tool', '--host', 'elsewhere'],
    ])
      await home.ok('alias', 'add', ...args);
    const screen = await terminal(home, 'coach alias prune');
    await screen.shows(
      /own +~\/.bashrc:1 +the program absent-tool is not installed[\s\S]*jump +the folder ~\/absent does not exist[\s\S]*Which aliases/,
    );
    await screen.keys('Space', 'Enter');
    await screen.shows('exit=0');
    expect(Object.keys(await codes(home))).toEqual(['tool', 'fresh', 'other', 'own']);
  },
);

test('says when a later line of the start-up wins over a forced alias', async () => {
  const home = scratchHome({ '.config/fish/config.fish': "alias ww 'echo own'\n" }, { SHELL: '/bin/fish' });
  expect(await home.ok('alias', 'add', 'ww', 'echo new', '--force')).toContain('config.fish:1 defines ww again later');
});

needing('zsh')("neither import nor export drops a condition or makes zsh's global alias a plain one", async () => {
  const home = scratchHome(
    { '.zshrc': "command -v sh && alias e=sh\nalias -g G='| grep'\nalias up='cd ..'\nfunction a b { echo hi }\n" },
    { SHELL: '/bin/zsh' },
  );
  const { stdout, stderr } = await home.coach('alias', 'list', '--format', 'shell', '--shell', 'bash');
  expect([stdout, stderr.match(/(?<=Left out )\w+/g)]).toEqual([
    "alias up='cd ..'\nb () {\n\techo hi\n}\n",
    ['e', 'G', 'a'],
  ]);
  expect((await home.coach('alias', 'import', '.zshrc', '--shell', 'bash')).stderr).toMatch(
    /e on line 1 stands under a condition[\s\S]*G on line 2/,
  );
});

test.each(['code/shop/.venv/bin', 'shop/node_modules/.bin', '.virtualenvs/shop/bin', 'miniconda3/envs/shop/bin'])(
  'a program in ~/%s is not called missing',
  async (folder) => {
    const home = scratchHome({
      '.bashrc': "alias here='zzlint src'\nalias gone='zzold src'\n",
      [`${folder}/zzlint`]: '',
    });
    const { findings } = await home.json('doctor', '--trace');
    expect(findings.map(({ message }) => message).join()).toMatch(/^(?!.*zzlint).*zzold is not installed/s);
  },
);
