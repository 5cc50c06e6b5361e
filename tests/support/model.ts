import { advise } from '../../src/coaching/model/tasks/advise.ts';
import { describe } from '../../src/coaching/model/tasks/describe.ts';
import { explain } from '../../src/coaching/model/tasks/explain.ts';
import { review } from '../../src/coaching/model/tasks/review.ts';

export const TASKS = [explain, describe, review, advise];
export const BUILD = 'cargo build --release';
export const DESCRIBED = { description: 'Builds the project in release mode.', name: 'relbuild' };
/** The reply to a batch whose first question is to describe BUILD. */
export const BATCH_REPLY = JSON.stringify({ describe: [{ id: 1, ...DESCRIBED }], review: [] });

export const questionOf = ({ json }) => json.messages.at(-1).content;
export const taskOf = ({ json }) => TASKS.find(({ instructions }) => json.messages[0].content.startsWith(instructions));
export const filled = (task, text) => Object.fromEntries(task.fields.map((field) => [field, text]));

/** A stand-in's reply: the answer listed for the task and the question, or else an empty one. */
export const answering = (answers) => (request) =>
  answers[taskOf(request).name]?.[questionOf(request)] ?? filled(taskOf(request), '');

export const describingBuild = answering({ describe: { [BUILD]: DESCRIBED } });
