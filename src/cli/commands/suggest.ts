import type { Limits } from '../../coaching/shortcuts/chooser.ts';
import { type SuggestResult, suggestAndSave } from '../../coaching/suggest.ts';
import { seriousExposures } from '../../core/analysis/exposures.ts';
import { givenFiles, type SourceOptions } from '../../core/user/options.ts';
import { loadUser, type UserContext } from '../../core/user/user.ts';
import { CoachError } from '../../system/errors.ts';
import type { Format } from '../views/text.ts';
import { json } from '../views/text.ts';
import { type LayoutOptions, layoutOf, render } from './layout.ts';
import type { ModelFlags } from './model.ts';
import { progress, reporter } from './output.ts';
import { printOrSave } from './save-result.ts';

export interface SuggestOptions extends SourceOptions, Limits, ModelFlags, LayoutOptions {
  interactive?: boolean;
  format: Format;
}

export async function run(options: SuggestOptions): Promise<void> {
  if (options.interactive && options.demo)
    throw new CoachError('--interactive applies shortcuts, and --demo saves nothing.', 'Leave one of them out.');
  if (options.interactive)
    (await import('./prompts.ts')).requireTerminal('--interactive', 'Leave it out, then run `coach apply NAME...`.');
  const user = await loadUser(options, reporter);
  progress('Choosing shortcuts');
  const result = await suggestAndSave(user, options, reporter, async (questions) =>
    (await import('./model.ts')).askAndReport(questions, options),
  );
  if (!result) return;
  printOrSave(await resultText(result, user, options), options.output);
  if (options.interactive && result.suggestions.length > 0)
    await (await import('./apply.ts')).run([], { interactive: true, backup: true });
}

async function resultText(result: SuggestResult, user: UserContext, options: SuggestOptions): Promise<string> {
  const { format, minFrequency, demo = false, interactive = false } = options;
  if (format === 'json') return json(result);
  const { suggestionsDocument } = await import('../views/suggestions.ts');
  const document = suggestionsDocument(result, {
    ...layoutOf(options),
    sourceName: user.name,
    secrets: demo ? 0 : seriousExposures(user.exposures()).length,
    givenFiles: givenFiles(options),
    minFrequency,
    demo,
    interactive,
  });
  return render(document, options);
}
