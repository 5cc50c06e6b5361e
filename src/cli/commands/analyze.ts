import { analyze } from '../../core/analysis/analyze.ts';
import type { PatternOptions } from '../../core/analysis/patterns.ts';
import type { SourceOptions } from '../../core/user/options.ts';
import { RunContext } from '../../core/user/run-context.ts';
import { loadUser } from '../../core/user/user.ts';
import type { Format } from '../views/text.ts';
import { json } from '../views/text.ts';
import { type LayoutOptions, layoutOf, render } from './layout.ts';
import type { ModelFlags } from './model.ts';
import { sourceFlags } from './options.ts';
import { print, progress, reporter } from './output.ts';

export async function run(
  options: SourceOptions & PatternOptions & ModelFlags & LayoutOptions & { format: Format },
): Promise<void> {
  const user = await loadUser(options, reporter);
  const { shell, files, name } = user;
  progress('Finding habits');
  const analysis = analyze(new RunContext(user), options);
  if (options.backend !== 'local' || options.showPrompt) {
    const { analyzeQuestions } = await import('../../coaching/model/for-analyze.ts');
    const [questions, addAnswers] = analyzeQuestions(analysis.safetyAlerts, user);
    const result = await (await import('./model.ts')).askAndReport(questions, options);
    if (options.showPrompt) return;
    if (result) analysis.safetyAlerts = addAnswers(result.answers);
    if (result?.tests.length) Object.assign(analysis, { modelTests: result.tests });
  }
  if (options.format === 'json')
    return print(json({ shell: shell.name, historyFile: files[0] ?? 'demo', historyFiles: files, ...analysis }));
  const { analysisDocument } = await import('../views/analysis.ts');
  const view = {
    ...analysis,
    ...layoutOf(options),
    shell: shell.name,
    sourceName: name,
    minFrequency: options.minFrequency,
    next: `coach suggest${sourceFlags(options, shell)}`,
  };
  print(await render(analysisDocument(view), options));
}
