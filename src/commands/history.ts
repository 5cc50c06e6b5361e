import { sliceHistory } from '../history/history.ts';
import { entryLines, type Format } from '../views/entries.ts';
import type { SourceOptions } from './options.ts';
import { printLines } from './output.ts';
import { loadSource } from './source.ts';

export async function run(options: SourceOptions & { top?: number; format: Format }): Promise<void> {
  const { history } = await loadSource(options);
  await printLines(entryLines(options.top ? sliceHistory(history, -options.top) : history, options.format));
}
