import { expect, test } from 'vitest';
import { gradeTest } from '../../../src/coaching/model/model-test.ts';
import { describe } from '../../../src/coaching/model/tasks/describe.ts';
import { habit, scratchHome } from '../../support/home.ts';
import { answering, BUILD, DESCRIBED, filled, questionOf, TASKS, taskOf } from '../../support/model.ts';
import { ollamaServer } from '../../support/servers.ts';

const ASK = ['suggest', '--backend', 'ollama'];
const RIGHT = {
  'git stash pop': 'Restores the stashed changes.',
  'mkdir {1}\ncd {1}': 'Creates a folder and enters it.',
  'wc -l {1}': 'Counts the lines of {1}.',
  'tar -xzf {1}': 'Extracts an archive.',
  'chmod +x {1}': 'Makes {1} executable.',
  'docker ps': 'Lists running containers.',
  'git checkout -b {1}': 'Creates a branch.',
  'df -h': 'Shows free disk space.',
  [BUILD]: DESCRIBED.description,
};
const onlyDescribes = answering({
  describe: Object.fromEntries(Object.entries(RIGHT).map(([text, description]) => [text, { description }])),
});

async function setUp(reply) {
  const stub = await ollamaServer(reply);
  return { stub, home: scratchHome({ '.bash_history': habit(6, BUILD) }, { OLLAMA_HOST: stub.host }) };
}

test.each(TASKS)('neither repeating the question nor saying nothing passes $name', (task) => {
  expect(gradeTest(task, ({ text }) => filled(task, text))).toMatchObject({ passed: false, correct: 0 });
  expect(gradeTest(task, () => filled(task, ''))).toMatchObject({ passed: false });
  for (const { commands, expected } of task.tests)
    for (const pattern of Object.values(expected))
      for (const text of [commands, ...commands.split('\n')]) expect(text).not.toMatch(pattern);
});

test.each([
  [0, { correct: 7, total: 7, passed: true }],
  [1, { correct: 7, total: 8, passed: true }],
  [2, { correct: 0, total: 2, passed: false }],
])('after %i wrong answers the test stops at %j', (wrong, result) => {
  let asked = 0;
  expect(gradeTest(describe, ({ text }) => (asked++ < wrong ? null : { description: RIGHT[text] }))).toMatchObject(
    result,
  );
  expect(asked).toBe(result.total);
});

test('a model is used only for what it passed, and is tested once for each digest', async () => {
  const { stub, home } = await setUp(onlyDescribes);
  const { suggestions, modelTests } = await home.json(...ASK);
  expect(suggestions[0].description).toBe(DESCRIBED.description);
  expect(modelTests).toMatchObject([
    { task: 'describe', passed: true },
    { task: 'review', passed: false },
  ]);
  expect(
    stub
      .chats()
      .filter((chat) => questionOf(chat) === BUILD)
      .map(taskOf),
  ).toEqual([describe]);
  const first = stub.chats().length;
  expect((await home.coach(...ASK, '--refresh')).stderr).toContain('failed the test of spotting unwise shortcuts');
  expect(stub.chats().slice(first).map(questionOf)).toEqual([BUILD]);
  stub.models = [{ ...stub.models[0], digest: 'two' }];
  await home.ok(...ASK);
  expect(stub.chats()).toHaveLength(2 * first + 1);
});

test("a model that passes nothing sees nothing of the user's, and leaves the offline result", async () => {
  const { stub, home } = await setUp((request) => filled(taskOf(request), questionOf(request)));
  expect(await home.coach(...ASK)).toMatchObject({ status: 0, stderr: expect.stringMatching(/offline\s+one/) });
  expect((await home.json(...ASK)).suggestions).toEqual((await home.json('suggest')).suggestions);
  expect(stub.chats()).toHaveLength(4);
  for (const { body } of stub.chats()) expect(body).not.toContain(BUILD);
});

test.each([
  [['--no-test-model'], {}],
  [[], { COACH_TEST_MODEL: '0' }],
])('%j with %j skips the test', async (flags, env) => {
  const { stub, home } = await setUp(onlyDescribes);
  Object.assign(home.env, env);
  await home.ok(...ASK, ...flags);
  expect(stub.chats().map(questionOf)).toEqual([BUILD, BUILD]);
});

test('--show-prompt prints every message that is sent, test questions too', async () => {
  const { stub, home } = await setUp(onlyDescribes);
  const shown = await home.ok(...ASK, '--show-prompt');
  expect([stub.requests, home.files()]).toEqual([[], ['.bash_history']]);
  await home.ok(...ASK);
  expect(stub.chats().length).toBeGreaterThan(2);
  for (const { content } of stub.chats().flatMap(({ json }) => json.messages)) expect(shown).toContain(content);
});
