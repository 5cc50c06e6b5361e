import fs from 'node:fs';
import { expect, test } from 'vitest';
import { CLI, scratchHome } from '../support/home.ts';
import { plant } from '../support/plant.ts';
import { needing } from '../support/programs.ts';
import { storedHome, USERS_OWN } from '../support/stored.ts';

const JOURNAL = '.local/state/coach/writes.json';
const PENDING = '.local/state/coach/pending.json';
const newHome = (files) => scratchHome(files, { COACH_ASK_SHELL: '0' });
const contents = (home) => Object.fromEntries(home.files().map((name) => [name, home.read(name)]));

function copyOf(home) {
  const copy = newHome();
  fs.cpSync(home.dir, copy.dir, { recursive: true });
  return copy;
}

/** Rewrites a stored file as the releases with absolute paths wrote it. */
function withAbsolutePaths(home, name, version) {
  const text = home.read(name).replaceAll('"$STATE/', '"~/.local/state/coach/').replaceAll('"~/', `"${home.dir}/`);
  home.write(name, JSON.stringify({ ...JSON.parse(text), version }));
}

test.each([
  ['copied', 3],
  ['copied', 2],
  ['moved', 3],
  ['moved', 2],
])('undo in a %s home changes that home alone, from a version %i journal', async (how, version) => {
  const own = { '.bashrc': '# mine\n', '.bash_history': `${plant('env API_TOKEN={A30} true').text}\n` };
  const first = newHome(own);
  await first.ok('alias', 'add', 'zq', 'echo hi', '--load');
  await first.coach('scan', '--fix', '--yes');
  expect(first.read(JOURNAL)).not.toContain(first.dir);
  if (version === 2) withAbsolutePaths(first, JOURNAL, 2);
  const [second, before] = [copyOf(first), contents(first)];
  if (how === 'moved') fs.rmSync(first.dir, { recursive: true });
  await second.ok('apply', '--undo');
  await second.ok('apply', '--undo');
  expect(contents(second)).toMatchObject(own);
  expect(second.exists('.config')).toBe(false);
  if (how === 'copied') expect(contents(first)).toEqual(before);
});

for (const fixture of ['hooks-and-lessons', 'journal-2'])
  needing('git')(`uninstall in a copy of the stored home ${fixture} leaves the first alone`, async () => {
    const first = storedHome(fixture);
    const [copy, before] = [storedHome(fixture, first.dir), contents(first)];
    await copy.ok('uninstall', '--yes');
    expect(contents(copy)).toMatchObject(USERS_OWN);
    expect(contents(first)).toEqual(before);
  });

test('an older journal with no default path in it does not lead back to the first home', async () => {
  const first = newHome();
  await first.ok('alias', 'add', 'zq', 'echo hi', '--file', 'far/away.sh');
  withAbsolutePaths(first, JOURNAL, 2);
  const copy = copyOf(first);
  await copy.ok('apply', '--undo');
  expect([first.exists('far/away.sh'), copy.exists('far/away.sh')]).toEqual([true, false]);
});

test.each([2, 3])(
  'a start-up file in a ZDOTDIR outside the home is found from a version %i journal',
  async (version) => {
    const outside = newHome({ '.zshrc': '# mine\n' });
    const home = scratchHome({}, { COACH_ASK_SHELL: '0', ZDOTDIR: outside.dir });
    await home.ok('alias', 'add', 'zq', 'echo hi', '--load', '--shell', 'zsh');
    expect(outside.read('.zshrc')).toContain('coach');
    if (version === 2) withAbsolutePaths(home, JOURNAL, 2);
    await home.ok('apply', '--undo');
    expect(outside.read('.zshrc')).toBe('# mine\n');
  },
);

test.each([1, 2])('a killed write is finished in the copy alone, from a version %i record', async (version) => {
  const killer = `const fs = require('fs'), rename = fs.renameSync;
    fs.renameSync = (a, b) => b.endsWith('/.bashrc') ? process.kill(process.pid, 'SIGKILL') : rename(a, b);`;
  const first = newHome({ '.bashrc': '# mine\n', 'kill.cjs': killer });
  await first.run(process.execPath, ['-r', './kill.cjs', CLI, 'alias', 'add', 'zq', 'echo hi', '--load']);
  expect(first.read(PENDING)).not.toContain(first.dir);
  if (version === 1) withAbsolutePaths(first, PENDING, 1);
  const [copy, before] = [copyOf(first), contents(first)];
  await copy.ok('dismiss');
  expect(copy.read('.bashrc')).toContain('coach');
  expect(contents(first)).toEqual(before);
});
