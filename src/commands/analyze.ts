import { analyze } from '../analysis/analyze.ts';
import { buildCorpus } from '../analysis/corpus.ts';
import type { PatternOptions } from '../analysis/patterns.ts';
import { DIALECTS } from '../shell/dialects/index.ts';
import { takenNames } from '../startup/taken.ts';
import type { Format } from '../views/entries.ts';
import { json } from '../views/inert.ts';
import type { ModelFlags } from './model.ts';
import type { SourceOptions } from './options.ts';
import { print, progress } from './output.ts';
import { loadSource, sourceFlags } from './source.ts';

export async function run(options: SourceOptions & PatternOptions & ModelFlags & { format: Format }): Promise<void> {
  const { history, shell, files, name, setup, expand, scrubber } = await loadSource(options);
  const taken = takenNames(setup);
  progress('Finding habits');
  const analysis = analyze(buildCorpus(history, shell, expand), {
    ...options,
    expand,
    exists: (word) => taken(word) !== undefined,
  });
  if (options.backend !== 'local' || options.showPrompt) {
    const [{ askModel }, { prepareAdvice, withAdvice }] = await Promise.all([
      import('./model.ts'),
      import('../suggest/model/advise.ts'),
    ]);
    const prepared = prepareAdvice(analysis.safetyAlerts, shell);
    const answer = await askModel(prepared, options);
    if (options.showPrompt) return;
    if (answer) analysis.safetyAlerts = withAdvice(analysis.safetyAlerts, answer, prepared, scrubber);
  }
  if (options.format === 'json')
    return print(json({ shell, historyFile: files[0] ?? 'demo', historyFiles: files, ...analysis }));
  const { analysisMarkdown, analysisTable } = await import('../views/analysis.ts');
  const view = {
    ...analysis,
    shell,
    sourceName: name,
    minFrequency: options.minFrequency,
    next: `coach suggest${sourceFlags(options, DIALECTS[shell].path)}`,
  };
  print((options.format === 'table' ? analysisTable : analysisMarkdown)(view));
}
