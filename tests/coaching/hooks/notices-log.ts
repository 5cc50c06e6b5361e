import { expect } from 'vitest';

export const NOTICES = '.local/state/coach/notices.log';
const DAY = 86_400;
const now = () => Math.floor(Date.now() / 1000);
const hints = (age, ...names) => names.map((name) => `hint\t${now() - age}\t${name}\n`).join('');

/**
 * What the shared log promises in any shell. `run` types a line, and returns what it left on the screen.
 * The shell has `zh` for `echo hello`, `zf` for `sh -c false`, `zz` for `echo` and `zr` for `echo git reset --hard`.
 */
export async function expectHintBudget(home, run) {
  const isHinted = async (log, line = 'echo hello') => {
    home.write(NOTICES, log);
    return (await run(line)).includes('is short for');
  };
  const ignored = hints(2 * DAY, ...Array(5).fill('zh'));
  for (const line of ['echo two keys', 'sh -c false', 'echo git reset --hard', 'echo hello git reset --hard'])
    expect(await isHinted('', line), line).toBe(false);
  for (const log of [hints(60, ...'abcde'), hints(DAY - 600, 'zh'), `used\t1\tzh\n${ignored}used\t2\tzhx\n`])
    expect(await isHinted(log), log).toBe(false);
  expect(await isHinted(`${ignored}used\t2\tzh\nnew\trow\nhint\tx\n`)).toBe(true);
  expect(await isHinted(hints(DAY + 60, 'zh') + hints(60, ...'abcd'))).toBe(true);
  for (const line of ['echo zh', 'zh', 'zh']) await run(line);
  const [hint, used, ...rest] = home.read(NOTICES).trimEnd().split('\n').slice(5);
  expect([hint, used, rest]).toEqual([
    expect.stringMatching(/^hint\t\d+\tzh$/),
    expect.stringMatching(/^used\t\d+\tzh$/),
    [],
  ]);
  expect(Math.abs(Number(hint.split('\t')[1]) - now())).toBeLessThan(600);
  await run(`rm ~/${NOTICES}`);
  expect(await run('echo hello')).not.toContain('is short for');
  expect(home.exists(NOTICES)).toBe(false);
}

/** `open` starts a shell, and returns its screen at the first prompt. */
export async function expectWeeklyNotice(home, open) {
  const due = now() - 10 * DAY;
  home.write(NOTICES, `due\t1\t0\ndue\t${due}\t0\n`);
  expect(await open()).toContain('coach: your weekly report is ready. Run: coach report');
  expect(await open()).not.toContain('weekly report');
  expect(home.read(NOTICES)).toMatch(new RegExp(`\t0\ndue\t${due + 14 * DAY}\t\\d+\n$`));
}
