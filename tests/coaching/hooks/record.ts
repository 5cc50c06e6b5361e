import { expect } from 'vitest';
import { QUESTION, session } from '../../neighbours/session.ts';
import { leaked, plant } from '../../support/plant.ts';
import { needing } from '../../support/programs.ts';

const BAKE = '#!/bin/sh\necho "$*" >>~/runs\ncase "$*" in *--profile*) exit 0;; esac\nexit 2\n';
const table = (...rows) => ['coach-corrections 1', ...rows.map((row) => `${row}\t`), 'end\t\t', ''].join('\n');

/** A shell with both files in place, and with `bake`, a program that fails without `--profile`. */
export async function recording(shell, options = {}) {
  const opened = await session(shell, options);
  const { home } = opened;
  const [record, corrections] = [`commands.${shell.name}.log`, `corrections.${shell.name}.tsv`].map(
    (name) => `.local/state/coach/${name}`,
  );
  home.write(record, '');
  home.write(corrections, table());
  home.write('bin/bake', BAKE, 0o755);
  const rows = () =>
    home
      .read(record)
      .split('\n')
      .filter(Boolean)
      .map((row) => row.split('\t'));
  return { ...opened, record, corrections, rows, commands: () => rows().map((row) => row[7]) };
}

/** What the record and the corrections promise in zsh and in fish. The options are that shell's way to say each thing. */
export function testRecord(shell, { settings, state, countStarts, offer, takeAltK, viMode, viKey }) {
  const test = needing(shell.program, 'tmux', 'unshare');

  test('records each line with its status, folder and duration, and leaves the statuses alone', async () => {
    const { type, rows, home, record } = await recording(shell, { before: settings });
    const slow = "sh -c 'sleep 0.3; exit 3' | sh -c 'exit 4'";
    const began = Math.floor(Date.now() / 1000);
    home.write('work/a\tb/file', '');
    for (const line of ['cd a*', '', slow]) await type(line);
    expect(await type(`echo ${state}`)).toMatch(/^4 3 4$/m);
    for (const line of ['true', 'true', "\x1b[200~true 'a\\b\né %s'\x1b[201~"]) await type(line);
    const [first, second, ...rest] = rows();
    const [pid, text] = [home.read('pid').trim(), expect.any(String)];
    expect(first).toEqual(['1', text, text, '0', pid, text, home.at('work'), 'cd a*', '.']);
    expect(Number(first[1])).toBeGreaterThanOrEqual(began);
    expect([second[3], second[6], second[7]]).toEqual(['4', home.at('work/a\\tb'), slow]);
    expect(Number(second[2])).toBeGreaterThanOrEqual(300);
    expect(rest.map((row) => row[7])).toEqual([`echo ${state}`, 'true', 'true', "true 'a\\\\b\\né %s'"]);
    await type(`command rm ~/${record}`);
    expect(await type('echo gone')).toMatch(/^gone$/m);
    expect(home.exists(record)).toBe(false);
  });

  test('records no line that was withheld, cancelled, unchecked or begun with a space', async () => {
    const { type, press, commands, home, record, corrections } = await recording(shell);
    const { text, secrets } = plant('env API_TOKEN={A30} false');
    for (const line of [text, 'env true', ' bake spaced', 'bake --profile']) await type(line);
    await type('rm -rf *', QUESTION);
    await press('n');
    home.write('.local/state/coach/location', '/bin/false\n/bin/false\n');
    await type(text);
    expect(commands()).toEqual(['env true', 'bake --profile']);
    expect(home.read(corrections)).not.toContain('spaced');
    expect(leaked(secrets, home.read(record) + home.read(corrections))).toEqual([]);
  });

  test('asks coach only where the table says so, and updates the table after 30 repairs', async () => {
    const { type, home, corrections } = await recording(shell, { after: countStarts });
    const asks = async (line) => {
      home.write('starts', '');
      home.write(corrections, table('known\tbake', 'known\tbake site', 'near\tbake site', 'repaired\tbake [1]'));
      home.append(corrections, 'repaired\tbake a+\t\nrepaired\tbake a+\t\n');
      await type(line);
      return home.read('starts') !== '';
    };
    for (const line of ['bake site', 'bake other', 'false', 'bake aa', "sh -c 'exit 130'"])
      expect(await asks(line), line).toBe(false);
    for (const line of ['bake ssite', 'bake sitex x', 'bake a+', 'no-such-program', 'bake -help'])
      expect(await asks(line), line).toBe(true);
    await asks('bake other');
    await type('bake other --profile');
    expect(home.read(corrections)).toMatch(/\nrepaired\tbake other\t\n$/);
    home.append(corrections, 'repaired\t\t\n'.repeat(25));
    for (const line of ['false', 'true']) await type(line);
    expect(home.read('starts')).toBe('');
    await type('false');
    expect(await type('true')).not.toMatch(/\[\d|job/i);
    await expect.poll(() => home.read(corrections), { timeout: 15_000 }).toMatch(/\nend\t\t\n$/);
  });

  test('a free key puts a correction on the prompt, until another command has run', async () => {
    const { type, keys, shows, press, home } = await recording(shell);
    expect(await type('bake –profile')).toMatch(
      /^coach: .*dash.*\. Did you mean bake --profile\? Alt-K puts it on the prompt\.$/m,
    );
    await keys('M-k');
    await shows(/ready> bake --profile\s*$/);
    expect(home.read('runs')).toBe('–profile\n');
    await press('Enter');
    await keys('M-k');
    expect(await type('echo lapsed')).toMatch(/^lapsed$/m);
    await type(takeAltK);
    expect(await type('bake –profile')).toContain('Alt-J puts');
    await type(viMode);
    expect(await type(offer)).toContain(`${viKey} puts`);
    await keys(`C-${viKey.at(-1).toLowerCase()}`);
    await press('Enter', QUESTION);
    await press('n');
    expect(home.exists('work/file')).toBe(true);
  });
}
