import fs from 'node:fs';
import { expect } from 'vitest';
import { plant } from '../../support/plant.ts';
import { needing } from '../../support/programs.ts';
import { CONTINUED, hooked, QUESTION } from './hooked.ts';

const test = needing('bash', 'tmux');
const RECORD = '.local/state/coach/commands.bash.log';
const TABLE = '.local/state/coach/corrections.bash.tsv';

async function recording(options = {}) {
  const prepare = (home) => {
    home.write(RECORD, '');
    home.write(TABLE, 'coach-corrections 1\nknown\tbake\t\nnear\tbake site\t\nend\t\t\n');
    home.write('.bash_history', 'bake site\n'.repeat(12));
    home.write('bin/bake', '#!/bin/sh\necho "$*" >>~/runs\ntest "$1" = site\n', 0o755);
  };
  const session = await hooked('bash', { prepare, ...options });
  const rows = () =>
    session.home
      .read(RECORD)
      .split('\n')
      .filter(Boolean)
      .map((row) => row.split('\t'));
  return { ...session, rows, outcomes: () => rows().map((row) => `${row[3]} ${row[7]}`) };
}

test('each command that ran is recorded once, as bash read it', async () => {
  const { type, press, paste, rows, outcomes, home } = await recording({ before: 'set -uC; HISTCONTROL=ignoredups' });
  await type('cd ..; sleep 0.3; (exit 3)');
  for (const line of ['', '# note', 'true', 'true', 'nice !!', String.raw`: 'a\b&'`]) await type(line);
  await type('echo "open', CONTINUED);
  await press('C-c');
  await type('true &&', CONTINUED);
  await type('false');
  await paste('(exit 4)\ntrue');
  await paste(': "a\tb\nc"');
  await type('cd work');
  await type('rm -rf *', QUESTION);
  await press('n');
  expect(outcomes()).toEqual([
    '3 cd ..; sleep 0.3; (exit 3)',
    '0 true',
    '0 true',
    '0 nice true',
    String.raw`0 : 'a\\b&'`,
    '1 true && false',
    String.raw`0 : "a\tb\nc"`,
    '0 cd work',
  ]);
  const [version, start, duration, , pid, , folder, , end] = rows()[0];
  expect([version, pid, folder, end]).toEqual(['1', home.read('pid').trim(), home.at('work'), '.']);
  expect(start).toMatch(/^\d{10}$/);
  expect(Number(duration)).toBeGreaterThanOrEqual(300);
  fs.rmSync(home.at(RECORD));
  expect(await type('true')).toBe('');
  expect(home.exists(RECORD)).toBe(false);
});

test('what is kept out of the history is in neither file', async () => {
  const { type, outcomes, home } = await recording({ before: String.raw`HISTIGNORE='&:*[[:digit:]]x:*a\:b'` });
  for (const line of [plant('env API_TOKEN={A30} false').text, ' false hidden', 'false 1x', ': a:b']) await type(line);
  for (const [off, on] of [
    ['set +o history', 'set -o history'],
    ['unset HISTFILE', 'HISTFILE=~/history'],
    ['HISTSIZE=0', 'HISTSIZE=50'],
    ['COACH_HOOKS=0', 'COACH_HOOKS=1'],
  ])
    for (const line of [off, 'false hidden', `false hidden; ${on}`]) await type(line);
  await type('_coach_ask=false');
  await type(plant('env API_TOKEN={A30} true').text);
  await type('preexec_functions=(__atuin_preexec) __bp_inside_preexec=0');
  await type(': hidden');
  expect(outcomes()).toEqual(['0 _coach_ask=false']);
  expect(home.read(TABLE)).not.toMatch(/false/);
});

test('the status is right in an exported PROMPT_COMMAND that grows, and the user still sees it', async () => {
  const before = `note() { echo "\${PIPESTATUS[*]}" >~/notes; }; export PROMPT_COMMAND=note`;
  const { type, outcomes, home } = await recording({ before });
  await type('(exit 3) | (exit 4)');
  expect(home.read('notes')).toBe('3 4\n');
  await type('PROMPT_COMMAND="true; $PROMPT_COMMAND"');
  await type('(exit 5)');
  expect(outcomes().map((row) => row[0])).toEqual(['4', '0', '5']);
});

test('beside a DEBUG trap a row is written at the next Enter, and a misspelt program is still corrected', async () => {
  const { type, outcomes, home } = await recording({ before: `trap 'echo "$BASH_COMMAND" >>~/seen' DEBUG` });
  home.write('seen', '');
  await type('false');
  await type('true');
  expect(home.read('seen').replace(/^_coach_enter.*\n/gm, '')).toBe('false\ntrue\n');
  expect(await type('bkae site')).toContain('did you mean bake site?');
  expect(outcomes()).toEqual(['1 false', '0 true', '127 bkae site']);
});

test('a correction is offered on a free key, runs only at Enter, and lapses', async () => {
  const { type, keys, home } = await recording({ before: 'command_not_found_handle() { echo mine; return 127; }' });
  expect(await type('bkae site')).toBe('mine\ncoach: did you mean bake site? Alt-K puts it on the prompt.');
  expect(home.exists('runs')).toBe(false);
  await keys('M-k');
  await type(' now');
  expect(home.read('runs')).toBe('site now\n');
  await keys('M-k');
  expect(await type('echo lapsed')).toBe('lapsed');
  await type(String.raw`bind '"\ek": "taken"'`);
  expect(await type('bkae site')).toContain('Alt-J puts');
  await type('set -o vi');
  expect(await type('bkae site')).toContain('Ctrl-K puts');
  await keys('C-k');
  await type(' vi');
  expect(home.read('runs')).toBe('site now\nsite vi\n');
});

test('the table decides which failures start coach, and is updated after 30 repairs', async () => {
  const after = String.raw`_coach_ask='tr "\0" , >>~/asked; echo >>~/asked'`;
  const { type, home } = await recording({ after });
  for (const line of ['false', 'bake other', '(exit 130)', 'bake siite', 'bake x', 'bake site', 'bake x', 'bake site'])
    expect(await type(line)).toBe('');
  await type('bake x');
  await type('bake -version');
  expect(home.read('asked')).toMatch(/^correct,bash,bake siite,1,\n.*bake x,1,\n.*bake -version,1,\n$/);
  home.append(TABLE, 'repaired\t\t\n'.repeat(27));
  expect(await type('true')).toBe('');
  await expect.poll(() => home.read('asked')).toMatch(/correct,bash,,0,\n$/);
});
