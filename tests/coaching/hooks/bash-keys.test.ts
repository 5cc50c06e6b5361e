import { expect } from 'vitest';
import { leaked, plant } from '../../support/plant.ts';
import { needing } from '../../support/programs.ts';
import { hooked, QUESTION } from './hooked.ts';

const test = needing('bash', 'tmux');
const secretLine = () => plant('env API_TOKEN={A30} true');

for (const [mode, after, running, comment] of [
  ['emacs', String.raw`bind '"\C-t": accept-line'`, ['\x0f', '\x18\x05', '\x14'], '\x1b#'],
  ['emacs in UTF-8', 'LC_ALL=C.UTF-8; bind "set convert-meta off"', ['\x18\x05'], '\x1b#'],
  ['vi', 'set -o vi', ['\x04', '\x1bv', '\x1b\x04'], '\x1b#'],
])
  test(`every key that accepts a line is guarded and withholds a secret, in ${mode}`, async () => {
    const { press, history, isIntact, home } = await hooked('bash', { before: 'EDITOR=true', after });
    const { text, secrets } = secretLine();
    for (const key of running) {
      await press(['-l', `rm -rf *${key}`], QUESTION);
      await press('n');
      expect(await press(['-l', `${text} && echo >>~/ran${key}`])).toContain('stays out');
    }
    expect(await press(['-l', `${text}${comment}`])).toContain('stays out');
    await press(['-l', `rm -rf *${comment}`]);
    expect([isIntact(), home.read('ran').length]).toEqual([true, running.length]);
    const saved = await history();
    expect(saved).toContain('#rm -rf *');
    expect(leaked(secrets, saved)).toEqual([]);
  });

test('the edited text is what is checked, and nothing runs or is left behind if the editor fails', async () => {
  const before = `mkdir ~/tmp; TMPDIR=~/tmp; rewrite() { echo 'rm -rf *' >"$1"; }; EDITOR=rewrite`;
  const { press, type, isIntact } = await hooked('bash', { before });
  await press(['-l', 'true\x18\x05'], QUESTION);
  await press('n');
  await type('EDITOR=false');
  await press(['-l', 'rm file\x18\x05']);
  expect([isIntact(), await type('ls ~/tmp')]).toEqual([true, '']);
});

test('an answer to read -e is not checked, and the next command is', async () => {
  const { type, press, paste, home } = await hooked('bash', { before: `ask() { read -erp 'note> ' note; }` });
  for (const line of ['ask', "read -erp 'note> ' note"])
    for (const answer of ['it works!!', 'rm -rf *']) {
      await type(secretLine().text);
      await type(`${line}; echo "$note" >~/note`, /^note>$/);
      await type(answer);
      expect(home.read('note')).toBe(`${answer}\n`);
    }
  await paste("true\nread -erp 'note> ' note", /^note>$/);
  await type('rm -rf *');
  await type('rm -rf *', QUESTION);
  await press('n');
});

for (const [change, expected] of [
  ['HISTIGNORE=$HISTIGNORE:fg', 'ls:fg'],
  ['HISTIGNORE=fg:$HISTIGNORE', 'fg:ls'],
  ['HISTIGNORE=fg', 'fg'],
  ['export HISTIGNORE+=:fg; source ~/hooks', 'ls:fg'],
])
  test(`history is still saved after a withheld command that runs ${change}`, async () => {
    const { type, paste, history } = await hooked('bash', { before: 'HISTIGNORE=ls' });
    const { text, secrets } = secretLine();
    await type('echo before');
    await paste(`${change}\n${text}\ntrue`);
    expect(await type('echo "$HISTIGNORE"')).toBe(expected);
    const saved = await history();
    expect(saved).toContain('echo before\necho "$HISTIGNORE"');
    expect(leaked(secrets, saved)).toEqual([]);
  });
