import { expect } from 'vitest';
import { leaked, plant } from '../../support/plant.ts';
import { needing } from '../../support/programs.ts';
import { CONTINUED, hooked, QUESTION } from './hooked.ts';

const test = needing('bash', 'tmux');
const secretLine = () => plant('env API_TOKEN={A30} true');

async function expectGuard({ type, press, isIntact }) {
  await type('rm -rf *', QUESTION);
  await press('n');
  expect(isIntact()).toBe(true);
}

/** Like bash-preexec 0.5, this reports the newest history entry at the first command after each prompt. */
const PREEXEC = `__bp_inside_preexec=0
report() {
  ((__bp_inside_preexec == 0)) && [[ -n $armed ]] || return 0
  armed=
  history 1 | cut -c8- >>~/reported
}
arm() { armed=1; }
PROMPT_COMMAND='trap report DEBUG; arm'`;

for (const when of ['before', 'after'])
  test(`a preexec hook loaded ${when} the hooks gets each command in time, and no withheld one`, async () => {
    const session = await hooked('bash', { [when]: PREEXEC });
    const { type, home } = session;
    await type('echo one');
    expect(home.read('reported')).toBe('echo one\n');
    await type(secretLine().text);
    await type('true &&', CONTINUED);
    await type(secretLine().text);
    await type('echo two');
    expect(home.read('reported')).toBe('echo one\necho two\n');
    await expectGuard(session);
  });

/** The parts of ble.sh that the hooks use. Enter calls its accept-line widget, which only logs the line. */
const LINE_EDITOR = `BLE_VERSION=0.4 BLE_ATTACHED=1
ble-bind() { echo "$*" >>~/bound; }
ble/function#advice() { eval "ble/function#advice/$1:$2() { $3; }"; }
ble/widget/.EDIT_COMMAND() { eval "$1"; }
ble/widget/default/accept-line() {
  "ble/function#advice/before:$FUNCNAME"
  echo "accepted [$READLINE_LINE]"; READLINE_LINE=
}
bind -x '"\\C-m": ble/widget/default/accept-line'`;

test("under ble.sh the hooks wrap its widget and leave Readline's keys alone", async () => {
  const { type, press, home } = await hooked('bash', { before: LINE_EDITOR, after: 'bind -s >~/macros' });
  expect(home.read('macros')).not.toContain('C-_e');
  await type('rm -rf *', QUESTION);
  expect(await press('n')).toContain('accepted []');
});

test('an unknown version of ble.sh is reported once', async () => {
  const { greeting, type } = await hooked('bash', { before: 'BLE_VERSION=0.1 BLE_ATTACHED=1' });
  expect(greeting).toMatch(/^coach: .*version of ble\.sh\.$/);
  expect(await type('true')).toBe('');
});

test('a shell command bound to Ctrl-J keeps its quoting', async () => {
  const before = String.raw`show() { printf '[%s]' "$@" >~/shown; }; bind -x '"\C-j": show "a b" 50% c\\d \$HOME'`;
  const { keys, type, home } = await hooked('bash', { before });
  await keys('C-j');
  await type('true');
  expect(home.read('shown')).toBe(String.raw`[a b][50%][c\d][$HOME]`);
});

test('history expansion that would skip a withheld command is cancelled', async () => {
  const { type, home, history } = await hooked('bash');
  const { text, secrets } = secretLine();
  await type('echo ran >>~/count');
  await type(text);
  await type('');
  for (const line of ['nice !!', '!-1', '^ran^again', 'echo !$', '!e'])
    expect(await type(line), line).toMatch(/^coach: cancelled/m);
  expect(await type(`[ ! -e none ] && echo '!!'`)).toBe('!!');
  expect(await type('!-2')).toMatch(/^coach: cancelled/m);
  await type('echo last');
  expect(await type('!!')).toBe('echo last\nlast');
  expect(home.read('count')).toBe('ran\n');
  expect(leaked(secrets, await history())).toEqual([]);
});

test('the hooks reattach after Enter is rebound or PROMPT_COMMAND is replaced', async () => {
  const after = `plugin() { bind '"\\C-m": accept-line'; }; plugin`;
  const session = await hooked('bash', { after });
  await expectGuard(session);
  for (const line of ['plugin', 'unset PROMPT_COMMAND', 'PROMPT_COMMAND=(true)', 'set -o vi; plugin']) {
    expect(await session.type(line)).toBe('');
    await expectGuard(session);
  }
});

test('without line editing the hooks say so once, and attach when it is back', async () => {
  const session = await hooked('bash', { before: 'set +o emacs' });
  expect(session.greeting).toMatch(/^coach: .*need line editing.*$/);
  expect(await session.type('true')).toBe('');
  await session.type('set -o emacs');
  await expectGuard(session);
});

test('with a read-only PROMPT_COMMAND the hooks name their limit, and otherwise work', async () => {
  const session = await hooked('bash', { before: "readonly PROMPT_COMMAND='history -a'" });
  const { greeting, type, press, home } = session;
  const { text, secrets } = secretLine();
  expect(greeting).toMatch(/^coach: PROMPT_COMMAND is read-only.*$/);
  await type(text);
  await type('echo "open', CONTINUED);
  await press('C-c');
  await expectGuard(session);
  await type('echo kept');
  expect(home.read('history')).toContain('echo kept');
  expect(leaked(secrets, home.read('history'))).toEqual([]);
  await type('true &&', CONTINUED);
  await type(text);
  const { stdout } = await home.run('tmux', ['-S', home.at('tmux.sock'), 'capture-pane', '-p']);
  expect(stdout.match(/stays out|cannot withhold/g)).toEqual(['stays out', 'cannot withhold']);
});

test('with a read-only HISTIGNORE a secret is not called withheld', async () => {
  const { type } = await hooked('bash', { before: 'set -u; readonly HISTIGNORE' });
  expect(await type(secretLine().text)).toMatch(/^coach: .*cannot withhold it.*HISTIGNORE is read-only\.$/);
});

test('a failure of coach is reported for each line that needed a check', async () => {
  const { type } = await hooked('bash', { after: `_coach_ask='echo coach-failed; echo it is gone'` });
  for (const { text } of [secretLine(), secretLine()])
    expect(await type(text)).toMatch(/^coach: the guard .* could not check that line: it is gone\.$/);
  expect(await type('true')).toBe('');
});

test('set -a does not pass a typed line on to programs', async () => {
  const { type } = await hooked('bash', { before: 'set -a' });
  expect(await type("env | grep -c 'typed[-]text' # typed-text")).toBe('0');
});

test('the hooks use no syntax that stops bash 3.2 from reading them', async () => {
  const { home } = await hooked('bash');
  const code = home.read('hooks').replace(/^_coach_\w+='.*$/gm, '');
  expect(code).not.toMatch(/(?:\[\[|&&|\|\||!) -v |;;&|&>>| \|& /);
});
