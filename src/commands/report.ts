import type { PatternOptions } from '../analysis/patterns.ts';
import type { SourceOptions } from '../person/options.ts';
import { weeklyReport } from '../report/weekly.ts';
import { json } from '../views/inert.ts';
import { reportMarkdown, summaryLines } from '../views/report.ts';
import { deliver } from './deliver.ts';
import { listener } from './output.ts';

export async function run(
  options: SourceOptions & PatternOptions & { output?: string; format: 'markdown' | 'json' },
): Promise<void> {
  const { report, delivered } = await weeklyReport(options, listener);
  deliver(
    options.format === 'json' ? json({ ...report, summary: summaryLines(report) }) : reportMarkdown(report),
    options.output,
  );
  delivered();
}
