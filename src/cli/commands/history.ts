import { findRepeatedAttempts } from '../../core/analysis/attempts/attempts.ts';
import { buildCorpus } from '../../core/analysis/corpus.ts';
import { search } from '../../core/analysis/search.ts';
import { isoTime, sliceHistory } from '../../core/history/history.ts';
import type { SourceOptions } from '../../core/user/options.ts';
import { loadUser } from '../../core/user/user.ts';
import { entryLines, matchesDocument } from '../views/entries.ts';
import { type Format, json } from '../views/text.ts';
import { render } from './layout.ts';
import { note, print, printLines, reporter } from './output.ts';

const MATCHES_SHOWN = 20;

export async function run(words: string[], options: SourceOptions & { top?: number; format: Format }): Promise<void> {
  const { history, shell } = await loadUser(options, reporter);
  const query = words.join(' ').trim();
  if (query === '')
    return printLines(entryLines(options.top ? sliceHistory(history, -options.top) : history, options.format));
  const attempts = findRepeatedAttempts(buildCorpus(history, shell));
  const matches = search(history, query, options.top ?? MATCHES_SHOWN, attempts);
  if (matches.length === 0) note('No command contains all of those words. Try fewer words.');
  const entries = matches.map(({ command, time, frequency }) => ({ command, timestamp: isoTime(time), frequency }));
  if (options.format === 'json') print(json({ entries }));
  else if (matches.length > 0) print(await render(matchesDocument(matches), options));
}
