import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { setClock } from '../../support/clock.ts';
import { CLI, habit, scratchHome } from '../../support/home.ts';
import { leaked, plant } from '../../support/plant.ts';

const HISTORY = '.bash_history';

/** The same commands at noon on each of these days of March 2026, with a one-off line after each. */
function onDays(days, ...commands) {
  const stamped = (day, line, index) => `#${Date.UTC(2026, 2, day, 12, index) / 1000}\n${line}\n`;
  return days
    .flatMap((day) =>
      commands.flatMap((group, index) =>
        [...[group].flat(), `once${day}x${index}`].map((line) => stamped(day, line.replaceAll('#', day), index)),
      ),
    )
    .join('');
}

test('three weeks: suggest, apply, use some shortcuts, report, prune', async () => {
  const ship = ['git add -A', 'git commit -m "day #"', 'git push'];
  const old = plant('mysql -p{PW}');
  const home = scratchHome({
    [HISTORY]: onDays([2, 3, 4, 5, 6], 'git status', 'docker compose up', ship, 'git reset --hard', old.text),
  });
  home.recorder('git', 'docker');
  setClock(home, '2026-03-08T18:00Z');
  expect((await home.json('suggest')).suggestions.map(({ name }) => name).sort()).toEqual(['dcu', 'gacp', 'gst']);
  await home.ok('apply', '--append-to', '.bashrc');

  home.append(HISTORY, onDays([9, 10, 11, 12, 13], 'gst', 'git status', 'docker compose up', 'gacp "day #"'));
  setClock(home, '2026-03-15T18:00Z');
  const figures = ({ shortcuts }) =>
    shortcuts.map(({ name, uses, keystrokesSaved, typedInFull }) => [name, uses, keystrokesSaved, typedInFull]);
  expect(figures(await home.json('report'))).toEqual([
    ['gacp', 5, 145, 0],
    ['gst', 5, 35, 5],
    ['dcu', 0, 0, 5],
  ]);

  const fresh = plant('redis-cli -a {PW}');
  home.append(HISTORY, onDays([16, 17, 18, 19, 20], 'time gst -s', 'cargo test'));
  home.append(HISTORY, onDays([21, 22], 'gti status', 'git reset --hard', 'rm -rf ~/old', old.text, fresh.text));
  setClock(home, '2026-03-22T18:00Z');
  const report = await home.json('report');
  expect(report).toMatchObject({
    period: { basis: 'dates', from: '2026-03-16', to: '2026-03-22' },
    totalCommands: 40,
    previousCommands: 40,
    keystrokesSaved: 35,
    unusedShortcuts: expect.arrayContaining(['dcu', 'gacp']),
    safetyAlerts: [{ pattern: 'rm -rf ~/old', frequency: 2 }],
    secrets: [{ preview: 'redis-cli -a [REDACTED]' }],
    repeatedAlerts: [{ pattern: 'git reset --hard', frequency: 2 }],
    typos: [],
  });
  expect(report.activity.map(({ commands }) => commands)).toEqual([4, 4, 4, 4, 4, 10, 10]);
  expect(report.rising).toContainEqual(expect.objectContaining({ pattern: 'cargo test', frequency: 5, previous: 0 }));
  expect(report.nextSteps.map(({ command }) => command)).toEqual([
    'coach scan --fix',
    'coach alias prune',
    'coach suggest --interactive',
  ]);
  const markdown = await home.ok('report');
  expect(markdown).toContain('You used gst 5 times, and saved 35 keys.');
  expect(leaked([...old.secrets, ...fresh.secrets], markdown)).toEqual([]);

  expect(await home.ok('alias', 'prune')).toMatch(/dcu +never used[\s\S]*--yes/);
  await home.ok('alias', 'prune', '--yes');
  expect((await home.json('alias', 'list')).aliases.map(({ name, uses }) => [name, uses]).sort()).toEqual([
    ['gacp', 5],
    ['gst', 10],
  ]);
});

test('weeks follow local time, across a change of clocks', async () => {
  const at = (time, command) => `#${Date.parse(time) / 1000}\n${command}\n`;
  const home = scratchHome(
    {
      [HISTORY]: at('2026-03-04T04:59Z', 'before') + at('2026-03-04T05:00Z', 'first') + at('2026-03-11T03:00Z', 'last'),
    },
    { TZ: 'America/New_York' },
  );
  setClock(home, '2026-03-11T03:30Z');
  const { period, activity, previousCommands } = await home.json('report');
  expect([period.from, period.to, previousCommands, activity.map(({ commands }) => commands)]).toEqual([
    '2026-03-04',
    '2026-03-10',
    1,
    [1, 0, 0, 0, 0, 0, 1],
  ]);
});

test('without timestamps it reports what was added, through truncation, and the same twice in a day', async () => {
  const home = scratchHome({ [HISTORY]: habit(50, 'make old') });
  setClock(home, '2026-03-01T09:00Z');
  expect(await home.ok('report')).toMatch(/no timestamps[\s\S]*HISTTIMEFORMAT/);
  home.write(HISTORY, home.read(HISTORY).split('\n').slice(70).join('\n') + habit(6, 'cargo new'));
  setClock(home, '2026-03-08T09:00Z');
  const report = await home.json('report');
  expect(report).toMatchObject({
    period: { basis: 'since-last-report', from: '2026-03-01', to: null },
    totalCommands: 12,
    activity: [],
    patterns: [{ pattern: 'cargo new', lastUsed: null }],
  });
  home.append(HISTORY, 'coach report\n');
  setClock(home, '2026-03-08T21:00Z');
  expect(await home.json('report')).toEqual(report);
  home.append(HISTORY, 'make a\nmake b\n');
  setClock(home, '2026-03-15T09:00Z');
  expect(await home.json('report')).toMatchObject({ totalCommands: 3, previousCommands: 12 });
  home.write(HISTORY, habit(3, 'all new'));
  setClock(home, '2026-03-22T09:00Z');
  expect(await home.ok('report')).toContain('no longer in the file');
});

test('keeps its place when the shell erases duplicates', async () => {
  const lines = Array.from({ length: 40 }, (_, index) => `make ${index}`);
  const home = scratchHome({ [HISTORY]: `${lines.join('\n')}\n` });
  setClock(home, '2026-03-01T09:00Z');
  await home.ok('report');
  home.write(
    HISTORY,
    `${[...lines.filter((line) => !/3[579]$/.test(line)), 'make 35', 'new', 'make 39', 'make 37'].join('\n')}\n`,
  );
  setClock(home, '2026-03-08T09:00Z');
  expect((await home.json('report')).totalCommands).toBe(4);
});

test("the cron line from the docs finds a coach that only the user's start-up file puts on the PATH", async () => {
  const home = scratchHome({
    [HISTORY]: `#${Math.floor(Date.now() / 1000)}\nmake\n`,
    '.bash_profile': 'PATH=$HOME/versions/22/bin:$PATH\n',
  });
  home.link('versions/22/bin/coach', CLI);
  home.link('versions/22/bin/node', process.execPath);
  const recipe = /^0 \* \* \* \* (.*)$/m.exec(fs.readFileSync(path.resolve('docs/report.md'), 'utf8'))[1];
  const bare = ['-i', `HOME=${home.dir}`, 'SHELL=/bin/sh', 'PATH=/nonexistent'];
  const result = await home.run('env', [...bare, '/bin/sh', '-c', recipe]);
  expect(result.status, home.read('shell-report.log')).toBe(0);
  expect(home.read('shell-report.md')).toContain('You ran 1 command');
});

test('two like weeks get like figures, and their risky commands and typos are reported again', async () => {
  const days = Array.from({ length: 14 }, (_, index) => 9 + index);
  const day = [['cargo build', 'clear', 'cargo test'], 'git clean -fdx', ['gti status', 'git status']];
  const home = scratchHome({ [HISTORY]: onDays(days, ...day) });
  setClock(home, '2026-03-22T18:00Z');
  const { patterns, typos } = await home.json('report');
  expect(patterns).toContainEqual(expect.objectContaining({ steps: ['cargo build', 'cargo test'], frequency: 7 }));
  expect(patterns.filter(({ frequency, previous }) => frequency !== previous)).toEqual([]);
  expect(typos).toEqual([{ typed: 'gti status', meant: 'git status', frequency: 7 }]);
  expect(await home.ok('report', '--details')).toMatch(/typed again.*git clean -fdx/s);
  expect((await home.ok('report')).split('\n').filter(Boolean)).toEqual([
    '# Shell report: 2026-03-16 to 2026-03-22',
    'You ran 63 commands, compared with 63 in the period before. Nothing new.',
  ]);
});
