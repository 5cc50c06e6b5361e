import { expect, test } from 'vitest';
import { readAnswer, readAnswers } from '../../../src/coaching/model/reply.ts';
import { describe } from '../../../src/coaching/model/tasks/describe.ts';

const ANSWER = { description: 'Shows {1}.', name: 'show' };
const REPLY = JSON.stringify(ANSWER);

test.each([
  REPLY,
  `Here:\n\`\`\`json\n${REPLY}\n\`\`\`\nEnjoy {1}!`,
  `Sure, {you} get ${REPLY} from me.`,
  `${REPLY.slice(0, 20)}${REPLY}`,
  `<think>{"name": "x"}</think>${REPLY}`,
])('finds the answer in %j', (reply) => {
  expect(readAnswer(reply, describe)).toEqual(ANSWER);
});

test.each(['', 'No.', '{}', '{"description": 7}', REPLY.slice(0, -4)])('finds no answer in %j', (reply) => {
  expect(readAnswer(reply, describe)).toBeUndefined();
});

test.each([2, '2'])('a batch is matched by the id %j, whatever its other items are', (id) => {
  const reply = JSON.stringify({ describe: [null, { id, ...ANSWER }, { id: 9, ...ANSWER }] });
  expect(readAnswers(reply, [{ task: describe }, { task: describe }])).toEqual([{ description: '', name: '' }, ANSWER]);
});
