import { type WeeklyReport, weeklyReport } from '../../coaching/report/weekly.ts';
import type { PatternOptions } from '../../core/analysis/patterns.ts';
import type { SourceOptions } from '../../core/user/options.ts';
import { reportDocument, summaryLines } from '../views/report.ts';
import { json } from '../views/text.ts';
import { isForTerminal, type LayoutOptions, layoutOf, render } from './layout.ts';
import { reporter } from './output.ts';
import { printOrSave } from './save-result.ts';

interface ReportOptions extends SourceOptions, PatternOptions, LayoutOptions {
  format: 'auto' | 'markdown' | 'json';
}

export async function run(options: ReportOptions): Promise<void> {
  const { report, delivered } = await weeklyReport(options, reporter);
  printOrSave(await reportText(report, options), options.output);
  await delivered();
}

async function reportText(report: WeeklyReport, options: ReportOptions): Promise<string> {
  if (options.format === 'json') return json({ ...report, summary: summaryLines(report) });
  const chosen = { ...options, format: options.format === 'auto' && isForTerminal(options) ? 'table' : 'markdown' };
  return render(reportDocument(report, layoutOf(chosen)), chosen);
}
