import { expect, test } from 'vitest';
import { setClock } from '../../support/clock.ts';
import { scratchHome } from '../../support/home.ts';

const HISTORY = '.bash_history';
const STATE = '.local/state/coach';
const seconds = (day, step = 0) => Date.UTC(2026, 2, day, 9) / 1000 + 40 * step;
const times = (count, ...lines) => Array.from({ length: count }, () => lines).flat();
const onDay = (day, lines) => lines.map((line, step) => `#${seconds(day, step)}\n${line}\n`).join('');
const USUAL = times(30, 'git status', 'ls -lah', 'make test', 'git push --force origin main');
const LOOP = ['helmfile deps -e staging', 'helmfile lint -e staging'];

function homeWith(...days) {
  const home = scratchHome({ [HISTORY]: onDay(2, USUAL) + days.map(([day, lines]) => onDay(day, lines)).join('') });
  setClock(home, '2026-03-15T18:00Z');
  return home;
}

const kindsIn = async (home) => (await home.json('report')).findings.map(({ kind }) => kind);

test('a new tool and its routine are reported, and the command that the report names applies the shortcut', async () => {
  const home = homeWith([10, USUAL], [11, times(12, ...LOOP, 'clear')]);
  const { findings } = await home.json('report');
  expect(findings).toMatchObject([
    { kind: 'tool', text: 'You began to use helmfile: 24 commands.' },
    { kind: 'routine', lines: [LOOP.join(' && ')] },
  ]);
  await home.ok(...findings[1].command.split(' ').slice(1), '--append-to', '.bashrc');
  expect(home.read('.bashrc')).toContain('helmfile lint -e staging');
});

test('a program that once ran in a pipe is not new', async () => {
  const home = homeWith([3, ['cat a.json | jq .']], [11, times(6, 'jq .a b.json', 'jq .b c.json')]);
  expect(await kindsIn(home)).not.toContain('tool');
});

test('a risk is new only if its kind is', async () => {
  const home = homeWith([11, ['git push --force origin master', 'dd if=disk.img of=/dev/sdb']]);
  expect((await home.json('report')).findings).toMatchObject([{ kind: 'risk', lines: ['dd if=disk.img of=/dev/sdb'] }]);
});

test('a finding is repeated on the same day, and left out from the next day on', async () => {
  const home = homeWith([14, times(12, ...LOOP, 'clear')]);
  const first = await home.ok('report');
  expect(first).toContain('helmfile');
  expect(await home.ok('report')).toBe(first);
  for (const day of [16, 17]) {
    setClock(home, `2026-03-${day}T18:00Z`);
    expect(await home.ok('report')).toContain('Nothing new.');
  }
  expect(await home.ok('report', '--details')).toContain('You began to use helmfile');
  expect(home.read(`${STATE}/findings.json`)).not.toContain('helmfile');
});

test('--if-due makes one report a week, and hides nothing from one that is asked for', async () => {
  const home = homeWith([14, times(12, ...LOOP, 'clear')]);
  const scheduled = () => home.coach('report', '--if-due', '--output', 'week.md');
  await scheduled();
  const first = home.read('week.md');
  setClock(home, '2026-03-16T18:00Z');
  expect(await home.ok('report')).toContain('helmfile');
  setClock(home, '2026-03-21T23:00Z');
  expect(await scheduled()).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(home.read('week.md')).toBe(first);
  setClock(home, '2026-03-22T01:00Z');
  await scheduled();
  expect(home.read('week.md')).toContain('There are no commands in this period.');
  await home.ok('report', '--output', 'week.md');
});

test('typos from before an alias existed are not uses of it', async () => {
  const home = homeWith([10, times(6, 'gti status', 'git status')]);
  setClock(home, '2026-03-11T18:00Z');
  await home.ok('alias', 'add', 'gti', 'git');
  home.append(HISTORY, onDay(12, ['gti log']));
  setClock(home, '2026-03-15T18:00Z');
  expect((await home.json('report')).shortcuts).toMatchObject([{ name: 'gti', uses: 1 }]);
  expect((await home.json('alias', 'list')).aliases).toMatchObject([{ name: 'gti', uses: 1 }]);
});

test('with statuses and durations, it names the longest attempts, the longest wait and the most failures', async () => {
  const runs = [
    ...times(4, ['make release', 0, 90_000], ['vim notes.md', 0, 900_000]),
    ...times(6, ['npm run lint', 1, 900], ['git status', 0, 20]),
    ...['-p 80', '-p 8080', '--port 80', '--ports 8080'].map((flags) => [`make-proxy up ${flags}`, 2, 30]),
    ['make-proxy up --port 8080', 0, 30],
  ];
  const rows = runs.map(
    ([line, status, ms], step) => `\n1\t${seconds(12, step)}\t${ms}\t${status}\t1\tbox\t/work\t${line}\t.\n`,
  );
  const home = homeWith();
  home.write(`${STATE}/commands.bash.log`, rows.join(''));
  const { findings } = await home.json('report', '--since', '7d');
  expect(findings).toMatchObject([
    { kind: 'attempts', lines: [expect.stringContaining('make-proxy up -'), 'make-proxy up --port 8080'] },
    { kind: 'waiting', lines: ['make release'], text: 'This took 6 min in 4 runs, usually 90 s each.' },
    { kind: 'failures', lines: ['npm run lint'], text: 'This failed in 6 of 6 runs.' },
  ]);
});

test('reading the report puts off the notice of the hooks until next Monday', async () => {
  const home = homeWith([12, ['make']]);
  home.write(`${STATE}/notices.log`, `due\t1\t0\ncorrected\t${seconds(2)}\ncorrected\t${seconds(13)}\n`);
  expect(await home.ok('report')).toContain('You accepted 1 correction that then worked.');
  expect(home.read(`${STATE}/notices.log`)).toMatch(new RegExp(`\ndue\t${Date.UTC(2026, 2, 16) / 1000}\t0\n$`));
});
