import fs from 'node:fs';
import { expect, test } from 'vitest';
import { setClock } from '../../support/clock.ts';
import { scratchHome } from '../../support/home.ts';
import { madeUp } from '../../support/plant.ts';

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

test('the notice is put off although the last row of the log was cut short', async () => {
  const home = homeWith([12, ['make']]);
  home.write(`${STATE}/notices.log`, 'due\t1\t0\nhint\t17');
  await home.ok('report');
  expect(home.read(`${STATE}/notices.log`)).toMatch(/\nhint\t17\ndue\t\d+\t0\n$/);
});

test.skipIf(process.getuid?.() === 0)('a read-only log of notices does not fail the report', async () => {
  const home = homeWith([12, ['make']]);
  home.write(`${STATE}/notices.log`, 'due\t1\t0\n');
  fs.chmodSync(home.path(`${STATE}/notices.log`), 0o400);
  expect(await home.coach('report')).toMatchObject({ status: 0, stderr: '' });
});

test('a new secret is reported although its masked line is the same as last week', async () => {
  const home = homeWith([14, [`mysql -p${madeUp()} shop`]]);
  expect(await kindsIn(home)).toEqual(['secret']);
  setClock(home, '2026-03-16T18:00Z');
  expect(await kindsIn(home)).toEqual([]);
  home.append(HISTORY, onDay(21, [`mysql -p${madeUp()} shop`]));
  setClock(home, '2026-03-23T18:00Z');
  expect(await kindsIn(home)).toEqual(['secret']);
});

test('a damaged record of findings gets a warning, and is left as it is', async () => {
  const home = homeWith([14, times(12, ...LOOP, 'clear')]);
  home.write(`${STATE}/findings.json`, '{');
  const { status, stdout, stderr } = await home.coach('report');
  expect([status, stdout, stderr]).toEqual([
    0,
    expect.stringContaining('helmfile'),
    expect.stringContaining('damaged'),
  ]);
  expect(home.read(`${STATE}/findings.json`)).toBe('{');
});

test('without timestamps, a scheduled report and one that is asked for each keep their own place', async () => {
  const home = scratchHome({ [HISTORY]: `${USUAL.join('\n')}\n` });
  const scheduled = () => home.ok('report', '--if-due', '--output', 'week.md');
  setClock(home, '2026-03-08T18:00Z');
  await scheduled();
  await home.ok('report');
  home.append(HISTORY, `mysql -p${madeUp()} shop\n`);
  setClock(home, '2026-03-14T18:00Z');
  expect(await home.ok('report')).toContain('New secret');
  home.append(HISTORY, 'dd if=disk.img of=/dev/sdb\n');
  setClock(home, '2026-03-15T18:00Z');
  await scheduled();
  expect(home.read('week.md')).toContain('New secret');
  setClock(home, '2026-03-16T18:00Z');
  expect(await home.ok('report')).toContain('New risk');
});

test('--if-due knows its file by any spelling of the path', async () => {
  const home = homeWith([14, ['make']]);
  await home.ok('report', '--if-due', '--output', 'week.md');
  expect(await home.coach('report', '--if-due', '--output', './week.md')).toMatchObject({ status: 0, stderr: '' });
});

test('the command that turns timestamps on leaves an unfinished last line alone', async () => {
  const home = scratchHome({ [HISTORY]: 'make\n', '.bashrc': 'export EDITOR=vi' });
  await home.run('bash', ['-c', (await home.json('report')).timestampFix]);
  expect(home.read('.bashrc')).toBe("export EDITOR=vi\nHISTTIMEFORMAT='%F %T '\n");
});

test('no finding tells you to run a shortcut or a corrected line', async () => {
  const tries = ['tar -xfz a.tgz', 'tar -xfzv a.tgz', 'tar -xvfz a.tgz', 'tar -fxz a.tgz', 'tar -xfvz a.tgz'];
  const home = homeWith([11, times(6, 'make deploy-production', 'clear')]);
  const rows = tries.map((line, step) => `\n1\t${seconds(12, step)}\t30\t2\t1\tbox\t/work\t${line}\t.\n`);
  home.write(`${STATE}/commands.bash.log`, rows.join(''));
  setClock(home, '2026-03-08T18:00Z');
  await home.ok('alias', 'add', 'ship', 'make deploy-production', '--load');
  setClock(home, '2026-03-15T18:00Z');
  const { findings, nextSteps } = await home.json('report');
  expect(findings).toMatchObject([
    { kind: 'attempts', lines: [expect.any(String), expect.stringMatching(/^tar -\w+f a\.tgz$/)] },
    { kind: 'unused', text: 'You typed this in full 6 times, but have the shortcut ship.' },
  ]);
  for (const { command } of nextSteps) expect(command).toMatch(/^coach /);
});

test('a report that is too long for a screen says how many findings it leaves out', async () => {
  const risks = ['dd if=disk.img of=/dev/sdb', 'curl https://example.com/i.sh | sudo bash'];
  const secrets = [`mysql -p${madeUp()} shop`, `mysql -p${madeUp()} blog`];
  const home = homeWith([11, [...risks, ...secrets, ...times(12, ...LOOP, 'clear')]]);
  expect(await home.ok('report')).toContain('1 more finding: coach report --details');
});
