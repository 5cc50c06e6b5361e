import { type AskOptions, askModel, type ModelResult } from '../../coaching/model/ask.ts';
import type { BackendName } from '../../coaching/model/backends/index.ts';
import type { QuestionSet } from '../../coaching/model/questions.ts';
import { failedTestsText, missingText, promptsText, withheldText } from '../views/model.ts';
import { escapeControlsInLines, plural } from '../views/text.ts';
import { note, print, progress, startProgress, stopProgress, warn } from './output.ts';

export interface ModelFlags extends Omit<AskOptions, 'backend'> {
  backend: BackendName | 'local';
  showPrompt?: boolean;
}

/** Asks the backend, saying what was withheld and where the prompts go. With --show-prompt it only prints them. */
export async function askAndReport(set: QuestionSet, flags: ModelFlags): Promise<ModelResult | undefined> {
  const { backend } = flags;
  const testModel = flags.testModel && process.env.COACH_TEST_MODEL !== '0';
  if (set.questions.length === 0) {
    note('There is nothing to ask a model about, so nothing was sent.');
    return undefined;
  }
  if (flags.showPrompt || backend === 'local') {
    print(escapeControlsInLines(promptsText(set, backend, testModel)));
    note(`Nothing was sent. ${withheldText(set.withheld)}`);
    return undefined;
  }
  const result = await askModel(
    set,
    { ...flags, backend, testModel },
    {
      async sending(questions, destination, model) {
        note(`Sending up to ${plural(questions, 'question')} to ${destination} (model ${model}).`);
        note(withheldText(set.withheld));
        await startProgress(`Waiting for ${backend}`);
      },
      testing: ({ activity }, model) => progress(`Testing ${model} at ${activity} (once for each model)`),
      asking: (position, total, model) => progress(`Asking ${model}: ${position} of ${total}`),
      receiving: (characters) => progress(`Receiving from ${backend}: ${plural(characters, 'character')}`),
    },
  );
  stopProgress();
  if (result.cached && result.answers.size > 0 && !result.interruption)
    note(`Using the saved answers of ${result.model}; nothing was sent. --refresh asks again.`);
  if (result.tests.some(({ passed }) => !passed)) note(failedTestsText(result, set, backend));
  if (result.interruption && result.missing > 0) warn(missingText(result.missing, result.interruption));
  return result;
}
