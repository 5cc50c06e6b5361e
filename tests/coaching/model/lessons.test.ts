// No model small enough to run in CI explains attempts correctly. The reply here was written by a large model and
// is played back, so these tests show what coach does with an explanation, and not that any model gives a good one.

import { expect, test } from 'vitest';
import { habit, scratchHome } from '../../support/home.ts';
import { BUILD, filled, questionOf, taskOf } from '../../support/model.ts';
import { ollamaServer } from '../../support/servers.ts';

const ASK = ['suggest', '--backend', 'ollama'];
const TRIES = [
  'sort zorblatt.txt',
  'man sort',
  'sort -r zorblatt.txt',
  'man sort',
  'sort -k1 zorblatt.txt',
  'sort --help',
  'sort -k1 -r zorblatt.txt',
];
const HISTORY = `${habit(8, BUILD, 'git status', 'cd /srv/quuxly')}${TRIES.join('\n')}\npwd\n`;
const LESSON = {
  why: 'sort compares text unless told otherwise, so 10 comes before 9.',
  fix: 'sort -n __WORD_1__.txt',
  title: 'Sort numbers with -n',
};

async function asked(reply) {
  const stub = await ollamaServer((request) => ({ ...filled(taskOf(request), ''), ...reply(questionOf(request)) }));
  const home = scratchHome({ '.bash_history': HISTORY }, stub.env);
  const result = await home.json(...ASK);
  return { stub, home, ...result, taught: result.lessons.filter(({ source }) => source === 'model') };
}

test("attempts go first, and the lesson is shown as the model's, with the user's words, and cannot be applied", async () => {
  const { stub, home, taught } = await asked(() => LESSON);
  expect(questionOf(stub.chats()[0])).toBe(TRIES.join('\n').replaceAll('zorblatt', '__WORD_1__'));
  expect(taught).toMatchObject([{ id: 'model-1', count: 7, fix: 'sort -n zorblatt.txt', applies: false }]);
  expect(await home.ok(...ASK)).toMatch(/from the model: read it first.*sort -n/s);
  await home.fails('apply', 'model-1');
});

test('a failed attempt given as the fix is rejected with the reason', async () => {
  const { taught, rejected } = await asked(() => ({ ...LESSON, fix: 'sort -r __WORD_1__.txt' }));
  expect([taught, rejected]).toEqual([[], [{ name: 'model-1', reason: 'its fix is one of the failed attempts' }]]);
});

test('a skipped shortcut is left out of a bulk apply, and hostile words reach no file, hook or terminal', async () => {
  const hostile = '\x1b]0;planted\x07\x9b\u2028\n$(touch planted)\nalias planted=x.';
  const { home, suggestions, taught } = await asked((question) => ({
    ...LESSON,
    title: hostile,
    why: `It sorts ${hostile}`,
    description: `Builds ${hostile.replace('0', '')}`,
    objection: question === 'git status' ? `The status ${hostile}` : '',
    applies: true,
    change: { to: 'block', code: 'planted' },
  }));
  expect(taught).toMatchObject([{ applies: false }]);
  expect(suggestions[0].description).toMatch(/^Builds [ -~]+$/);
  expect(suggestions.filter(({ skip }) => skip).map(({ name }) => name)).toEqual(['gst']);
  await home.ok('init', '--install', '--no-ask-shell');
  const runs = [
    ['suggest', '--backend', 'ollama'],
    ['suggest', '--backend', 'ollama', '--format', 'markdown'],
    ['apply', '--load'],
  ];
  for (const args of runs) expect(Object.values(await home.coach(...args)).join()).not.toMatch(/[\x1b\x07\x9b]/);
  expect(home.read('.config/coach/aliases.sh')).toMatch(/alias cbr=/);
  expect(home.read('.config/coach/aliases.sh')).not.toMatch(/alias gst=/);
  await home.ok('apply', 'gst');
  expect(
    home.files().filter((name) => !name.startsWith('.cache/') && (name + home.read(name)).includes('planted')),
  ).toEqual([]);
});
