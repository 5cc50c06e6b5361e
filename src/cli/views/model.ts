import type { ModelResult } from '../../coaching/model/ask.ts';
import { RECOMMENDED_MODEL } from '../../coaching/model/backends/backend.ts';
import { BACKENDS, type BackendName } from '../../coaching/model/backends/index.ts';
import { testQuestions } from '../../coaching/model/model-test.ts';
import { batchPrompt, singlePrompt } from '../../coaching/model/prompts.ts';
import type { QuestionSet } from '../../coaching/model/questions.ts';
import type { Withheld } from '../../core/secrets/prompt-redactor.ts';
import { groupBy } from '../../system/collections.ts';
import type { CoachError } from '../../system/errors.ts';
import { listOf, plural } from './text.ts';

export function withheldText({ secrets, doubtful, words }: Withheld): string {
  const parts = [
    secrets > 0 && plural(secrets, 'secret'),
    doubtful > 0 && plural(doubtful, 'possible password'),
    words > 0 && plural(words, 'private word'),
  ].filter(Boolean);
  return parts.length > 0
    ? `Withheld: ${parts.join(', ')}.`
    : 'Withheld: nothing, because the commands contain no private words.';
}

/** Everything that a run could send. What all questions of a task share is printed once. */
export function promptsText(
  { questions, shell }: QuestionSet,
  backend: BackendName | 'local',
  isTested: boolean,
): string {
  if (backend !== 'local' && BACKENDS[backend].isMetered) return batchPrompt(questions, shell).messages[0]!.content;
  return [...groupBy(questions, ({ task }) => task)]
    .flatMap(([task, asked]) => [
      `=== ${task.name}: sent before each question ===`,
      ...singlePrompt(asked[0]!, shell)
        .messages.slice(0, -1)
        .map(({ role, content }) => `[${role}]\n${content}`),
      ...(isTested ? testQuestions(task) : []).map(({ text }) => `--- built-in test question ---\n${text}`),
      ...asked.map(({ text }) => `--- question from your history ---\n${text}`),
      '',
    ])
    .join('\n')
    .trimEnd();
}

export function failedTestsText(
  { model, tests }: ModelResult,
  { questions }: QuestionSet,
  backend: BackendName,
): string {
  const failed = tests
    .filter(({ passed }) => !passed)
    .map(({ task, correct, total }) => {
      const { activity } = questions.find((question) => question.task.name === task)!.task;
      return `${activity} (${correct} of ${total} right)`;
    });
  const example = backend === 'ollama' && model !== RECOMMENDED_MODEL ? `, such as ${RECOMMENDED_MODEL},` : '';
  const outcome = failed.length === tests.length ? 'so this result is the offline one' : 'and is not used for that';
  return `${model} failed the test of ${listOf(failed)}, ${outcome}. Try a larger model${example} or --backend claude.`;
}

export function missingText(missing: number, { message, fix }: CoachError): string {
  return `${message} ${plural(missing, 'question')} went unanswered; the next run asks only those. ${fix}`;
}
