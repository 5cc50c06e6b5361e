import { search } from '../analysis/search.ts';
import { sliceHistory } from '../history/history.ts';
import { entryLines, type Format, matchesView } from '../views/entries.ts';
import type { SourceOptions } from './options.ts';
import { note, print, printLines } from './output.ts';
import { loadSource } from './source.ts';

const MATCHES_SHOWN = 20;

export async function run(words: string[], options: SourceOptions & { top?: number; format: Format }): Promise<void> {
  const { history } = await loadSource(options);
  const query = words.join(' ').trim();
  if (query === '')
    return printLines(entryLines(options.top ? sliceHistory(history, -options.top) : history, options.format));
  const matches = search(history, query, options.top ?? MATCHES_SHOWN);
  if (matches.length === 0) note('No command holds all of those words. Try fewer.');
  if (matches.length > 0 || options.format === 'json') print(matchesView(matches, options.format));
}
