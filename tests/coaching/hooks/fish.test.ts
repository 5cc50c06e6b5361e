import { describe, expect } from 'vitest';
import { needing } from '../../support/programs.ts';
import { HISTORY, hooked, QUESTION, secret, WIPE } from './fish-session.ts';
import { expectHintBudget, expectWeeklyNotice, NOTICES } from './notices-log.ts';

const test = needing('fish', 'tmux');

describe('hints in fish', () => {
  test('name the best alias, once a day, and never the one that was used', async () => {
    const { run } = await hooked("alias e echo; alias eh 'echo hello there'", {
      '.config/fish/functions/tw.fish': 'function tw --description \'alias tw=true "it works"\'\n true\nend\n',
    });
    expect(await run('eh')).not.toContain('eh is short');
    expect(await run('e hello there')).toContain('coach: eh is short for echo hello there');
    expect(await run('true; and true "it works"')).toContain('tw is short');
    expect(await run('echo hello there you')).not.toContain('is short');
    expect(await run("alias tn 'true new'", 'true new')).toContain('tn is short');
  });

  test('keep to the budget of all windows, and the weekly notice comes once', async () => {
    const { home, run } = await hooked(
      "alias zh 'echo hello'; alias zf 'sh -c false'; alias zz echo; alias zr 'echo git reset --hard'",
    );
    await expectWeeklyNotice(home, () => run('fish -i'));
    home.write('bin/rm', '#!/bin/sh\nexec /bin/rm "$@"\n');
    await expectHintBudget(home, run);
  });

  test('count the keys that an abbreviation has saved already', async () => {
    const { run } = await hooked("abbr -a t true; abbr -a tab 'true ab'; abbr -a tl 'true longer'");
    expect(await run('t ab')).not.toContain('is short');
    expect(await run('t longer')).toContain('tl is short');
  });

  test('name an abbreviation only until it is used', async () => {
    const { home, run } = await hooked(
      "abbr -a ta true alpha; abbr -a tb true beta; abbr -a --position anywhere -- Q '--very quiet'",
    );
    expect(await run('true alpha')).toContain('ta is short for true alpha');
    const screen = await run('ta x', 'tb', 'true beta');
    expect(screen).toContain('true alpha x');
    expect(screen).not.toContain('is short');
    expect(home.read(NOTICES).match(/^used.*/gm)).toEqual([expect.stringMatching(/\tta$/)]);
    expect(await run('command true --very quiet')).toContain('Q is short');
  });

  test('cover shortcuts with slots, and pass over what was dismissed', async () => {
    const { run } = await hooked("function tt; end; alias tn 'true never'", {});
    const rows = 'shortcut\\ttt\\t14\\ttrue one * three *\\ttrue one * three\\nnever\\ttrue never\\n';
    await run(`printf '${rows}' >$_coach_data`);
    expect(await run('true one two three')).toContain('tt is short for true one * three');
    expect(await run('true never')).not.toContain('is short');
  });
});

describe('the guard in fish', () => {
  test('runs the line for y alone', async () => {
    const { home, enter, answer, shows, type, run, discard } = await hooked();
    for (const key of ['n', 'C-c', 'Enter', 'Up']) {
      await run();
      await enter(WIPE);
      await answer(key);
      await shows('Cancelled.');
    }
    await enter(WIPE);
    await shows(QUESTION);
    await type('yarn\r');
    await discard();
    await shows(/ready>\s*$/);
    expect(home.exists('removed')).toBe(false);
    await enter(WIPE);
    await answer('y');
    expect(home.exists('removed')).toBe(true);
  });

  test('leaves a cancelled line on the prompt, asks again, and offers the safer form', async () => {
    const { home, enter, keys, shows, run } = await hooked();
    await run('git init -q; git -c user.name=a -c user.email=a@b commit -qm one --allow-empty; echo a >a; git add a');
    await enter('git reset --hard');
    await shows(QUESTION);
    await keys('Enter');
    await shows(/Cancelled\. Alt-K puts the safer form on the prompt\.\nready> git reset --hard\s*$/);
    await keys('Enter');
    await shows(QUESTION);
    await keys('n');
    await shows(/ready> git reset --hard\s*$/);
    await keys('M-k');
    await shows(/ready> git stash.*\s*$/);
    expect(home.exists('a')).toBe(true);
  });

  test('sees through aliases and a bare abbreviation', async () => {
    const { home, enter, answer } = await hooked(`alias zap 'rm -rf'; alias z zap; abbr -a w '${WIPE}'`);
    for (const line of ['z ~/*', 'w']) {
      await enter(line);
      await answer('n');
    }
    expect(home.exists('removed')).toBe(false);
  });

  test('asks once a block is whole, and not while text is pasted', async () => {
    const { home, enter, type, answer, shows, keys, screen } = await hooked();
    for (const line of ['begin', WIPE, 'end']) await enter(line);
    await answer('n');
    await shows(/Safer[\s\S]*Cancelled/);
    await keys('C-l');
    await type(`\x1b[200~touch first\r${WIPE}\rtrue last\x1b[201~`);
    await shows('true last');
    expect(await screen()).not.toContain('Run it');
    await keys('Enter');
    await answer('n');
    expect([home.exists('first'), home.exists('removed')]).toEqual([false, false]);
  });

  test('holds after a change to vi mode, in both modes', async () => {
    const { home, run, enter, type, keys, answer } = await hooked();
    await run('fish_vi_key_bindings');
    await enter(WIPE);
    await answer('n');
    await type(WIPE);
    await keys('Escape');
    await keys('0', 'Enter');
    await answer('n');
    await run();
    expect(home.exists('removed')).toBe(false);
  });

  test('lets the pager pick a line, and asks about one from the history', async () => {
    const { home, keys, type, shows, answer, screen } = await hooked('', { [HISTORY]: `- cmd: ${WIPE}\n  when: 1\n` });
    await keys('Up', 'Enter');
    await answer('n');
    await keys('C-l', 'C-r');
    await shows('search:');
    await type('rf');
    await shows(/ready> rm -rf[\s\S]*search: rf/);
    await keys('Enter');
    await expect.poll(screen, { timeout: 20_000 }).toMatch(/^ready> rm -rf ~\/\*\s*$/);
    await keys('Enter');
    await answer('n');
    expect(home.exists('removed')).toBe(false);
  });

  test('lets the line run without a word when the hooks are silenced', async () => {
    const { home, run } = await hooked();
    expect(await run('set COACH_HOOKS 0', WIPE)).not.toMatch(/coach:|Run it/);
    expect(home.exists('removed')).toBe(true);
  });
});

describe('the rest of fish', () => {
  test("a secret's line runs and stays out of the history, also under the user's own rule", async () => {
    const { home, run } = await hooked('function fish_should_add_to_history; test $argv != mine; end');
    const token = secret();
    const screen = await run(`export API_TOKEN=${token}`, 'string length $API_TOKEN');
    expect(screen).toMatch(/stays out of the history file[\s\S]*\n30\n/);
    expect(await run('for l in mine other; fish_should_add_to_history $l; echo $l-$status; end')).toMatch(
      /mine-1\nother-0/,
    );
    expect(home.read(HISTORY)).toContain('echo mark');
    expect(home.read(HISTORY)).not.toContain(token);
  });

  test('keeps statuses, variables and what is typed into read', async () => {
    const { run, enter, shows } = await hooked('set -g words mine; set -g name me; set -g round r; alias t true');
    expect(await run("sh -c 'exit 7' | t | false", 'echo $status $pipestatus $words $name $round')).toContain(
      '1 7 0 1 mine me r',
    );
    await enter('read -P "what? " said; echo "<$said>"');
    await shows(/\nwhat\?/);
    await enter(WIPE);
    await shows(`<${WIPE}>`);
  });

  test('calls an earlier Enter binding once, also when sourced twice', async () => {
    const { home, run, enter, answer } = await hooked(
      'function mine; echo -n x >>~/pressed; commandline -f execute; end; bind \\r mine',
    );
    await run('source ~/.config/fish/conf.d/coach-hooks.fish', 'source ~/.config/fish/config.fish');
    await enter(WIPE);
    await answer('n');
    expect([home.read('pressed'), home.exists('removed')]).toEqual(['xxx', false]);
  });
});
