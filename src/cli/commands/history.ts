import { findRepeatedAttempts } from '../../core/analysis/attempts/attempts.ts';
import { buildCorpus } from '../../core/analysis/corpus.ts';
import { search } from '../../core/analysis/search.ts';
import { entriesIn, failedEntries } from '../../core/history/filter.ts';
import { isoTime, sliceHistory } from '../../core/history/history.ts';
import { maskFolder } from '../../core/user/masking.ts';
import type { SourceOptions } from '../../core/user/options.ts';
import { loadUser } from '../../core/user/user.ts';
import { entryLines, matchesDocument } from '../views/entries.ts';
import { type Format, json } from '../views/text.ts';
import { render } from './layout.ts';
import { note, print, printLines, reporter } from './output.ts';

const MATCHES_SHOWN = 20;

interface HistoryFlags extends SourceOptions {
  top?: number;
  here?: boolean;
  failed?: boolean;
  format: Format;
}

export async function run(words: string[], options: HistoryFlags): Promise<void> {
  const user = await loadUser(options, reporter);
  const { shell, name } = user;
  let { history } = user;
  if (options.here) history = entriesIn(maskFolder(process.cwd(), user.scrubber), history, name);
  if (options.failed && history.ids.length > 0) history = failedEntries(history, name);
  if (history.ids.length === 0 && (options.here || options.failed))
    note(`No command is known to have ${options.failed ? 'failed' : 'run'}${options.here ? ' in this folder' : ''}.`);
  const query = words.join(' ').trim();
  if (query === '')
    return printLines(entryLines(options.top ? sliceHistory(history, -options.top) : history, options.format));
  const attempts = findRepeatedAttempts(buildCorpus(history, shell));
  const matches = search(history, query, options.top ?? MATCHES_SHOWN, attempts);
  if (matches.length === 0 && history.ids.length > 0) note('No command contains all of those words. Try fewer words.');
  const entries = matches.map(({ command, time, frequency, outcome }) => ({
    command,
    timestamp: isoTime(time),
    frequency,
    ...outcome,
  }));
  if (options.format === 'json') print(json({ entries }));
  else if (matches.length > 0) print(await render(matchesDocument(matches), options));
}
