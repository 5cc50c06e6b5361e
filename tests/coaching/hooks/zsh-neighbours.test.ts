import { expect } from 'vitest';
import { leaked, plant } from '../../support/plant.ts';
import { needing } from '../../support/programs.ts';
import { hooked, QUESTION } from './hooked.ts';

const test = needing('zsh', 'tmux');
const WITHHELD = /stays out of the history file/;
const REPLACE = 'other() { : }; zle -N zle-line-finish other';
const SAVER = `setopt inc_append_history
save() { print -rn -- "$1" >>~/saved }; zshaddhistory_functions+=(save)
zshaddhistory() { print -rn -- "$1" >>~/saved }`;

async function expectGuard({ type, press, isIntact }, line = 'rm -rf *') {
  await type(line, QUESTION);
  await press('n');
  expect(isIntact()).toBe(true);
}

test('the guard holds whatever happens to zle-line-finish, and each widget runs once', async () => {
  const session = await hooked('zsh', {
    before: `setopt extended_glob; autoload -Uz add-zle-hook-widget
      first() { print -n "first:$options[extendedglob] " >>~/ran }; second() { print -n 'second ' >>~/ran }
      third() { print -n 'third ' >>~/ran; false }; broken() { : \${missing?} }; zle -N zle-line-finish first`,
  });
  for (const [change, ran] of [
    ['true', 'first:on '],
    ['add-zle-hook-widget line-finish second', 'first:on second '],
    ['add-zle-hook-widget line-finish third', 'first:on second third '],
    ['zle -N zle-line-finish third', 'third '],
    ['zle -A zle-line-finish old; both() { second; zle old }; zle -N zle-line-finish both', 'second third '],
    ['source ~/hooks', 'second third '],
    ['zle -N zle-line-finish broken', ''],
    ['zle -D zle-line-finish', ''],
  ]) {
    await session.type(change);
    session.home.write('ran', '');
    await expectGuard(session);
    expect(session.home.read('ran'), change).toBe(ran);
  }
});

test('the guard holds when a plugin loads while the prompt is waiting', async () => {
  const session = await hooked('zsh', {
    after: `late() { zle -F $1; ${REPLACE}; : >~/loaded }; exec {ready}</dev/null; zle -F $ready late`,
  });
  await expect.poll(() => session.home.exists('loaded')).toBe(true);
  await expectGuard(session);
});

test('every part comes back after the hook arrays are reset', async () => {
  const reset = `precmd_functions=() preexec_functions=() zshaddhistory_functions=(); ${REPLACE}`;
  const session = await hooked('zsh', { before: "alias mkd='mkdir -p'", after: reset });
  const { text, secrets } = plant('export API_TOKEN={A30}');
  await expectGuard(session);
  await session.type(reset);
  expect(await session.type('mkdir -p one')).toContain('mkd is short');
  await session.type(reset);
  expect(await session.type(text)).toMatch(WITHHELD);
  expect(leaked(secrets, await session.history())).toEqual([]);
});

for (const option of ['no_hist_verify', 'hist_verify'])
  test(`neither history expansion nor another hook saves a withheld secret, with ${option}`, async () => {
    const { type, press, history, home } = await hooked('zsh', { before: `${SAVER}\nsetopt ${option}` });
    const { text, secrets } = plant('true --password {A30}');
    for (const recall of ['nice !!', 'echo !$', '^true^echo', 'echo !true:2']) {
      expect(await type(text)).toMatch(WITHHELD);
      if (option === 'hist_verify') await type(recall, /^ready> [^!^]+$/);
      expect(await (option === 'hist_verify' ? press('Enter') : type(recall)), recall).toMatch(WITHHELD);
    }
    await type('echo ordinary');
    expect(home.read('saved')).toBe('echo ordinary\necho ordinary\n');
    expect(leaked(secrets, await history())).toEqual([]);
  });

test('the guard sees through history expansion, and asks before r repeats an older command', async () => {
  const session = await hooked('zsh');
  await session.type(': -rf *');
  await expectGuard(session, 'rm !*');
  await session.type('echo once >>~/count');
  await session.type(plant('true --password {A30}').text);
  await expectGuard(session, 'r');
  expect(session.home.read('count')).toBe('once\n');
});

test('what cannot work is said once, and again for each line that needed it', async () => {
  const { greeting, type, home } = await hooked('zsh', { before: 'typeset -ar zshaddhistory_functions' });
  expect(greeting).toBe('coach: the secret filter is off in this shell: zshaddhistory_functions is read-only.');
  expect(await type(plant('export API_TOKEN={A30}').text)).toMatch(
    /^coach: .* off for this line, which holds a secret\.$/,
  );
  await type(`_coach_ask='cat >/dev/null; echo coach-failed; echo Node is gone'`);
  expect(await type('rm -rf *')).toMatch(/^coach: the guard and the secret filter .*: Node is gone\.$/m);
  home.write('work/file', '');
  expect(await type('rm -rf *')).toMatch(/Node is gone/);
  expect(await type('unsetopt zle')).toMatch(/^coach: the guard .* line editor/);
  expect(await type('true')).toBe('');
});

test('keys that depend on the key before them still work', async () => {
  const { type } = await hooked('zsh');
  expect(await type('one two\x17\x17echo \x19')).toBe('one two');
  expect(await type('first\x15second\x15echo \x19\x1by')).toBe('first');
  await type('echo third');
  expect(await type('echo \x1b.\x1b.')).toBe('first');
});
