import { describe, expect } from 'vitest';
import { needing } from '../../support/programs.ts';
import { HISTORY, hooked, secret, WIPE } from './fish-session.ts';

const test = needing('fish', 'tmux');

describe("fish's hooks are never silently off", () => {
  test('the guard returns after a function rebinds Enter or resets the key bindings', async () => {
    const { home, run, enter, answer } = await hooked(`function take; bind \\r execute; end
function wrap; bind \\r 'echo -n x >>~/pressed; commandline -f execute'; end
function reset; bind --erase \\r; fish_default_key_bindings; end
function hybrid; fish_default_key_bindings -M insert; fish_vi_key_bindings --no-erase insert; end`);
    for (const name of ['take', 'wrap', 'reset', 'hybrid']) {
      await run(name);
      await enter(WIPE);
      await answer('n');
    }
    expect([home.read('pressed'), home.exists('removed')]).toEqual(['xx', false]);
  });

  test('the guard holds beside a plugin that takes Enter at every prompt', async () => {
    const { home, run, enter, answer } = await hooked('function take --on-event fish_prompt; bind \\r execute; end');
    await run();
    await enter(WIPE);
    await answer('n');
    expect(home.exists('removed')).toBe(false);
  });

  test('a flagged line that another key ran is reported each time', async () => {
    const { run, type, shows, screen } = await hooked('function go; commandline -f execute; end; bind \\cg go');
    await run();
    for (const line of ['echo plain', WIPE, WIPE, 'echo (math 40 + 2)']) await type(`${line}\x07`);
    await shows(/^42$/m);
    expect((await screen()).match(/^(?:plain|coach: .*)$/gm)).toEqual([
      'plain',
      'coach: the guard and the secret filter did not check this line: another key binding ran it.',
      'coach: the guard and the secret filter did not check this line: another key binding ran it.',
    ]);
  });

  test('the guard asks when coach has left PATH, and each way of failing is reported each time', async () => {
    const { home, run, enter, answer } = await hooked();
    home.link('only/rm', home.at('bin/rm'));
    home.link('only/clear', '/usr/bin/clear');
    await run('coach init fish --install', 'set PATH ~/only');
    await enter(WIPE);
    await answer('n');
    expect(home.exists('removed')).toBe(false);

    home.write('.local/state/coach/location', '');
    const reports = async (...lines) => (await run(...lines)).match(/^coach: .*/gm);
    expect(await reports(WIPE, WIPE)).toEqual(Array(2).fill(expect.stringMatching(/the guard .* was not found/)));
    home.write('only/coach', '#!/bin/sh\necho broken; echo broken >&2; exit 1\n', 0o755);
    expect(await reports(WIPE, WIPE)).toEqual(
      Array(2).fill(expect.stringMatching(/the guard .* failed or took too long/)),
    );
    home.write('only/coach', '#!/bin/sh\nexec sleep 60\n');
    expect(await reports(WIPE)).toEqual([expect.stringMatching(/took too long/)]);
    expect(home.read('removed').match(/\n/g)).toHaveLength(5);
  });

  test('a secret is not announced as withheld when an Enter binding removes the leading space', async () => {
    const { home, run } = await hooked(
      "bind \\r 'commandline --replace -- (commandline | string trim); commandline -f execute'",
    );
    const token = secret();
    const screen = await run(`export API_TOKEN=${token}`, 'history save');
    expect(home.read(HISTORY)).toContain(token);
    expect(screen).toContain('could not keep this line out of the history');
    expect(screen).not.toContain('stays out');
  });
});

test("Node's variables do not switch fish's hooks off", async () => {
  const { home, enter, answer } = await hooked("set -gx NODE_OPTIONS '--require ./missing.js'");
  await enter(WIPE);
  await answer('n');
  expect(home.exists('removed')).toBe(false);
});

test('fish gives no hint for an abbreviation inside quotes', async () => {
  const { run } = await hooked("abbr -a --position anywhere PG '| grep'; alias mkd 'mkdir -p'");
  expect(await run("echo 'a | grep b'", String.raw`echo "a \" ; mkdir -p b \" c"`)).not.toContain('is short');
  expect(await run('echo a | grep a')).toContain('PG is short');
});
