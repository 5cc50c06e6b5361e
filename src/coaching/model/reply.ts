import { parseJson } from '../../system/stored.ts';
import type { Question } from './questions.ts';
import type { Answer, Task } from './tasks/task.ts';

const MAX_STARTS = 200;
const LONGEST_FIELD = 2000;

/** The answer in a reply to one question, or undefined where it holds none. */
export function readAnswer(reply: string, task: Task): Answer | undefined {
  const found = lastObject(reply);
  return task.fields.some((field) => typeof found?.[field] === 'string') ? toAnswer(found, task) : undefined;
}

/** An answer for each question of a batch, or undefined where the reply is unusable. One that is left out is empty. */
export function readAnswers(reply: string, questions: Question[]): Answer[] | undefined {
  const found = lastObject(reply);
  const lists = questions.map(({ task }) => found?.[task.name]);
  if (!lists.some(Array.isArray)) return undefined;
  return lists.map((list, index) =>
    toAnswer(Array.isArray(list) && list.find((item) => Number(item?.id) === index + 1), questions[index]!.task),
  );
}

export function toAnswer(item: unknown, { fields }: Task): Answer {
  const textOf = (value: unknown): string => (typeof value === 'string' ? value.slice(0, LONGEST_FIELD) : '');
  return Object.fromEntries(fields.map((field) => [field, textOf((item as Answer | undefined)?.[field])]));
}

/**
 * The JSON object that ends the reply. Not every server enforces a schema, so a code fence or thinking may surround it,
 * and a stream that Copilot CLI retried leaves part of a reply before it.
 */
function lastObject(reply: string): Record<string, unknown> | undefined {
  // A closing remark may mention a slot such as {1}.
  const text = reply.slice(0, reply.replace(/\{\d\}/g, '...').lastIndexOf('}') + 1);
  for (const { index } of [...text.matchAll(/\{\s*"/g)].slice(-MAX_STARTS)) {
    const value = parseJson(text.slice(index));
    if (value) return value as Record<string, unknown>;
  }
  return undefined;
}
