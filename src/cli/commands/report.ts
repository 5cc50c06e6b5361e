import { postponeReportNotice } from '../../coaching/hooks/notices.ts';
import { EarlierReports } from '../../coaching/report/earlier-reports.ts';
import { fitScreen, nextSteps } from '../../coaching/report/finding.ts';
import { weeklyReport } from '../../coaching/report/weekly.ts';
import type { PatternOptions } from '../../core/analysis/patterns.ts';
import type { SourceOptions } from '../../core/user/options.ts';
import { resolveFile } from '../../system/paths.ts';
import { readOrWarn } from '../../system/stored.ts';
import { shortReport } from '../views/findings.ts';
import { json } from '../views/text.ts';
import { isForTerminal, type LayoutOptions, layoutOf, render } from './layout.ts';
import { reporter } from './output.ts';
import { printOrSave } from './save-result.ts';

export interface ReportOptions extends SourceOptions, PatternOptions, LayoutOptions {
  format: 'auto' | 'markdown' | 'json';
  ifDue?: boolean;
  /** `--top` is on the command line. A setting, which is meant for every list, does not turn the tables on. */
  asksForTables: boolean;
}

export async function run(options: ReportOptions): Promise<void> {
  const { format, ifDue, output, demo, since } = options;
  const now = new Date();
  const target = output && output !== '-' ? resolveFile(output) : '-';
  const schedule = ifDue ? target : undefined;
  const identity = [options.shell, options.historyFile, format === 'json', schedule];
  const remembers = !demo && (since === undefined || ifDue);
  const earlier = remembers ? readOrWarn(() => new EarlierReports(identity, now), reporter) : undefined;
  if (ifDue && earlier?.isDue() === false) return;
  const { report, inFull, delivered } = await weeklyReport({ ...options, schedule }, now, reporter);
  const repeated = report.findings.filter((finding) => earlier?.wasReported(finding));
  const fresh = report.findings.filter((finding) => !repeated.includes(finding));
  const findings = fitScreen(fresh);
  const chosen = { ...options, format: format === 'auto' && isForTerminal(options) ? 'table' : 'markdown' };
  if (format === 'json' || options.details || options.asksForTables) {
    const { fullReport, summaryLines } = await import('../views/report.ts');
    const full = inFull();
    const fields = { findings, nextSteps: nextSteps(report), summary: summaryLines(report) };
    printOrSave(
      format === 'json'
        ? json({ ...full, ...fields })
        : await render(fullReport(full, layoutOf({ ...chosen, details: false })), chosen),
      output,
    );
  } else
    printOrSave(await render(shortReport({ ...report, findings }, fresh.length - findings.length), chosen), output);
  await delivered();
  earlier?.save([...repeated, ...findings]);
  if (remembers && !ifDue && format !== 'json') postponeReportNotice();
}
