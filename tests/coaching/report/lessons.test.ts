import { expect, test } from 'vitest';
import { setClock } from '../../support/clock.ts';
import { habit, scratchHome } from '../../support/home.ts';

const HISTORY = '.bash_history';
const BY_HAND = 'git push --set-upstream origin topic-#';
const ID = 'push-upstream';

function onDays(days, line) {
  return days.map((day) => `#${Date.UTC(2026, 2, day, 12) / 1000}\n${line.replace('#', day)}\n`).join('');
}

async function taughtOnTheEighth(history = onDays([2, 3, 4, 5, 6], BY_HAND)) {
  const home = scratchHome({ [HISTORY]: history });
  setClock(home, '2026-03-08T18:00Z');
  expect(await home.json('report')).toMatchObject({ newLesson: { id: ID }, lessons: [] });
  return home;
}

test('a report brings the same lesson all day, and not again afterwards', async () => {
  const home = await taughtOnTheEighth();
  expect(await home.json('report')).toMatchObject({ newLesson: { id: ID }, lessons: [] });
  setClock(home, '2026-03-09T18:00Z');
  const next = await home.json('report');
  expect(next.newLesson?.id).not.toBe(ID);
  expect(next.lessons).toMatchObject([{ id: ID, habit: 'unclear', count: 0, before: 5 }]);
});

test.each([
  ['gone', 0, 16],
  ['fading', 2, 14],
  ['stays', 12, 4],
  ['unclear', 0, 1],
])('a week later the report says that the habit is: %s', async (verdict, byHand, plain) => {
  const repeat = (count, day, line) =>
    Array.from({ length: count }, (_, index) => onDays([day], `${line}-${index}`)).join('');
  const home = await taughtOnTheEighth(repeat(16, 4, BY_HAND));
  home.append(HISTORY, repeat(byHand, 9, BY_HAND) + repeat(plain, 10, 'echo #'));
  setClock(home, '2026-03-12T18:00Z');
  const { lessons, findings } = await home.json('report');
  expect(lessons).toMatchObject([{ id: ID, habit: verdict, count: byHand, before: 16, expected: byHand + plain }]);
  expect(findings.some(({ kind }) => kind === 'habit')).toBe(['gone', 'fading'].includes(verdict));
  expect(await home.ok('report', '--details')).not.toContain('Unclear');
});

test('the short report shows no lesson, so it does not count one as taught', async () => {
  const home = scratchHome({ [HISTORY]: habit(6, BY_HAND) });
  await home.ok('report');
  expect(home.files().filter((file) => file.endsWith('choices.json'))).toEqual([]);
});

test('without timestamps, what was added since the last report is compared with the rest', async () => {
  const home = await taughtOnTheEighth(habit(12, BY_HAND));
  home.append(HISTORY, habit(12, 'echo #'));
  setClock(home, '2026-03-15T18:00Z');
  expect(await home.ok('report', '--details')).toMatch(/Gone +\| .*upstream by itself +\| 0×, compared with 12/);
});

test('a dismissed lesson is not brought', async () => {
  const home = scratchHome({ [HISTORY]: habit(6, BY_HAND) });
  await home.ok('suggest');
  await home.ok('dismiss', ID);
  expect((await home.json('report')).newLesson?.id).not.toBe(ID);
});

test('the demo brings a lesson and records nothing, nor does a report that could not be saved', async () => {
  const home = scratchHome({ [HISTORY]: habit(6, BY_HAND), notes: 'mine' });
  expect((await home.json('report', '--demo')).newLesson.examples).not.toEqual([]);
  await home.fails('report', '--output', 'notes');
  expect(home.files().filter((file) => file.endsWith('choices.json'))).toEqual([]);
});

test('a habit whose cure leaves the same lines is never said to be still there', async () => {
  const line = ['cat /var/log/shop/day-#.log', 'less /var/log/shop/day-#.log'];
  const home = scratchHome({ [HISTORY]: habit(60, line) });
  setClock(home, '2026-03-08T18:00Z');
  expect((await home.json('report')).newLesson.id).toBe('last-argument');
  home.append(HISTORY, habit(60, line).replaceAll('day', 'night'));
  setClock(home, '2026-03-15T18:00Z');
  expect((await home.json('report')).lessons).toMatchObject([{ habit: 'unclear', count: 60 }]);
});
