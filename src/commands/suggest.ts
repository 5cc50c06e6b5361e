import { CoachError } from '../files/errors.ts';
import { historyAdvice } from '../history/advice.ts';
import type { SourceOptions } from '../person/options.ts';
import { loadPerson, type Person } from '../person/person.ts';
import type { Limits } from '../suggest/chooser.ts';
import { saveSuggestions } from '../suggest/save.ts';
import type { Suggester } from '../suggest/suggester.ts';
import { suggesterFor } from '../suggest/suggester-for.ts';
import type { Suggestion } from '../suggest/suggestion.ts';
import type { Format } from '../views/entries.ts';
import { json } from '../views/inert.ts';
import type { SuggestResult } from '../views/suggestions.ts';
import { deliver } from './deliver.ts';
import { type LayoutOptions, layoutOf } from './layout.ts';
import type { ModelFlags } from './model.ts';
import { listener, progress } from './output.ts';

export interface SuggestOptions extends SourceOptions, Limits, ModelFlags, LayoutOptions {
  interactive?: boolean;
  format: Format;
}

export async function run(options: SuggestOptions): Promise<void> {
  if (options.interactive && options.demo)
    throw new CoachError('--interactive applies shortcuts, and --demo saves nothing.', 'Leave one of them out.');
  if (options.interactive)
    (await import('./prompts.ts')).requireTerminal('--interactive', 'Leave it out, then run `coach apply NAME...`.');
  const source = await loadPerson(options, listener);
  const { shell, history } = source;
  progress('Choosing shortcuts');
  const suggester = await suggesterFor(source, options);
  const local = suggester.suggestions();
  const lessons = suggester.lessons(local);
  const proposed =
    options.backend === 'local' && !options.showPrompt ? {} : await propose(suggester, local, source, options);
  if (options.showPrompt) return;
  const result: SuggestResult = {
    shell: shell.name,
    backend: options.backend,
    generatedAt: new Date().toISOString(),
    totalCommands: history.ids.length,
    suggestions: local,

    rejected: [],
    reminders: suggester.reminders(),
    advice: options.since || options.maxLines ? [] : historyAdvice(source),
    estimate: suggester.estimate(),
    ...proposed,
    lessons: [...(proposed.lessons ?? []), ...lessons],
  };
  if (!source.demo) saveSuggestions({ ...result, lessons });
  deliver(await render(result, source.name, options), options.output);
  if (options.interactive && result.suggestions.length > 0)
    await (await import('./apply.ts')).run([], { interactive: true, backup: true });
}

async function propose(
  suggester: Suggester,
  local: Suggestion[],
  person: Person,
  options: SuggestOptions,
): Promise<Partial<SuggestResult>> {
  const [{ askModel }, { judgeProposals, prepareProposals }] = await Promise.all([
    import('./model.ts'),
    import('../suggest/model/propose.ts'),
  ]);
  const prepared = prepareProposals(suggester, local, person);
  const answer = await askModel(prepared, options);
  return answer
    ? { model: answer.model, ...(await judgeProposals(answer, prepared, suggester, local, person.scrubber)) }
    : {};
}

async function render(result: SuggestResult, sourceName: string, options: SuggestOptions): Promise<string> {
  const { format, minFrequency, demo = false, interactive = false } = options;
  if (format === 'json') return json(result);
  const { suggestionsMarkdown, suggestionsTable } = await import('../views/suggestions.ts');
  return (format === 'table' ? suggestionsTable : suggestionsMarkdown)(result, {
    ...layoutOf(options),
    sourceName,
    minFrequency,
    demo,
    interactive,
  });
}
