import { analyze } from '../analysis/analyze.ts';
import { buildCorpus } from '../analysis/corpus.ts';
import type { PatternOptions } from '../analysis/patterns.ts';
import { takenNames } from '../startup/taken.ts';
import { readSuggestions } from '../suggest/cache-read.ts';
import { analysisMarkdown } from '../views/analysis.ts';
import { json } from '../views/inert.ts';
import { fenced } from '../views/markdown.ts';
import { sections } from '../views/terminal.ts';
import { deliver } from './deliver.ts';
import type { SourceOptions } from './options.ts';
import { loadSource } from './source.ts';

export async function run(
  options: SourceOptions & PatternOptions & { output?: string; format: 'markdown' | 'json' },
): Promise<void> {
  const { history, shell, name, setup, expand, demo } = await loadSource(options);
  const taken = takenNames(setup);
  const analysis = analyze(buildCorpus(history, shell, expand), {
    ...options,
    expand,
    exists: (word) => taken(word) !== undefined,
  });
  const suggestions = (demo ? undefined : readSuggestions())?.suggestions ?? [];
  const markdown = sections(
    '# Shell report',
    analysisMarkdown({ ...analysis, shell, sourceName: name, minFrequency: options.minFrequency, next: '' }).replace(
      /^#/gm,
      '##',
    ),
    suggestions.length > 0 &&
      sections('## Suggested shortcuts', fenced(suggestions.map(({ code }) => code).join('\n'), shell)),
  );
  deliver(options.format === 'json' ? json({ shell, ...analysis, suggestions }) : markdown, options.output);
}
