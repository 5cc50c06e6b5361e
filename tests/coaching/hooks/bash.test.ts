import { expect } from 'vitest';
import { needing } from '../../support/programs.ts';
import { hooked, QUESTION } from './hooked.ts';
import { testHooks } from './posix.ts';

const test = needing('bash', 'tmux');

testHooks('bash', {
  savers: ["PROMPT_COMMAND='history -a'", "export PROMPT_COMMAND='history -a; history -c; history -r'"],
  state: '"${PIPESTATUS[@]}" "${BASH_REMATCH[@]}"',
  viMode: 'set -o vi',
  neighbours: { 'with PROMPT_COMMAND replaced later': { after: 'unset PROMPT_COMMAND; PROMPT_COMMAND=true' } },
});

for (const setting of ["PROMPT_COMMAND='note'", 'PROMPT_COMMAND=(true note)', "export PROMPT_COMMAND='note;'"])
  test(`${setting} still runs once a prompt and sees the status`, async () => {
    const before = `alias mkd='mkdir -p'; note() { echo -n "$? " >>~/notes; }; ${setting}`;
    const { type, home } = await hooked('bash', { before, after: 'source ~/hooks' });
    expect(await type('mkdir -p one; (exit 7)')).toBe('');
    expect(await type('mkdir -p one')).toContain('mkd is short');
    await type('false');
    expect(home.read('notes')).toBe('0 7 0 1 ');
  });

test('an exported PROMPT_COMMAND still reaches a shell without the hooks, and runs cleanly there', async () => {
  const { type } = await hooked('bash', { before: "export PS1 PROMPT_COMMAND='echo mine'; alias bn='bash --norc'" });
  expect(await type('bash --norc')).toBe('mine');
  await type('exit');
});

test('a DEBUG trap stays, and sees each command', async () => {
  const { type, home } = await hooked('bash', { before: `trap 'echo "$BASH_COMMAND" >>~/seen' DEBUG` });
  home.write('seen', '');
  await type('true one');
  expect(home.read('seen').replace(/^_coach_enter.*\n/gm, '')).toBe('true one\n');
});

for (const [kind, binding, output] of [
  ['a function', `bind '"\\C-m": insert-comment'`, ''],
  ['a macro', `bind '"\\C-m": "\\C-e two\\C-j"'`, 'one two'],
  [
    'a shell command',
    `mine() { printf '\\n%s\\n' "got $READLINE_LINE"; READLINE_LINE=; }; bind -x '"\\C-m": mine'`,
    'got echo one',
  ],
])
  test(`Enter bound to ${kind} still does that, behind the guard`, async () => {
    const { type, press, isIntact } = await hooked('bash', { before: binding, after: 'source ~/hooks' });
    expect(await type('echo one')).toBe(output);
    await type('rm -rf *', QUESTION);
    await press('n');
    expect(isIntact()).toBe(true);
  });
