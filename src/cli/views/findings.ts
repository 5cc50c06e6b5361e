import type { FindingKind } from '../../coaching/report/finding.ts';
import type { Report } from '../../coaching/report/report.ts';
import type { WeeklyReport } from '../../coaching/report/weekly.ts';
import { type Document, type DocumentBlock, paragraph, type TextSpan, toned } from './document.ts';
import { number, plural } from './text.ts';

const LABELS: Record<FindingKind, TextSpan> = {
  secret: toned('high', 'New secret'),
  risk: toned('high', 'New risk'),
  tool: toned('strong', 'New tool'),
  routine: toned('strong', 'New routine'),
  attempts: toned('strong', 'Most effort'),
  waiting: toned('strong', 'Longest wait'),
  failures: toned('strong', 'Most failures'),
  shortcuts: toned('good', 'Shortcuts'),
  corrections: toned('good', 'Corrections'),
  habit: toned('good', 'Changed habit'),
  unused: toned('strong', 'Reminder'),
  setup: toned('warning', 'Set-up'),
};

/** With nothing to compare with, nothing is known to be new. */
const WHOLE_HISTORY_LABELS = {
  ...LABELS,
  secret: toned('high', 'Secret'),
  risk: toned('high', 'Risk'),
  routine: toned('strong', 'Routine'),
};

/** `omitted` counts the findings that did not fit the screen. */
export function shortReport(report: WeeklyReport, omitted: number): Document {
  const { findings, totalCommands } = report;
  const total = totalCommands > 0 ? commandTotal(report) : 'There are no commands in this period.';
  return {
    ...reportTitles(report),
    summary: [
      totalCommands > 0 && findings.length === 0 ? `${total} Nothing new.` : total,
      ...(omitted > 0 ? [`${plural(omitted, 'more finding')}: coach report --details`] : []),
    ],
    blocks: [
      findingList(report),
      report.period.lostPlace && paragraph('The place where the last report ended is no longer in the file.'),
    ],
  };
}

export function findingList({ findings, period }: WeeklyReport): DocumentBlock {
  const labels = period.basis === 'whole' ? WHOLE_HISTORY_LABELS : LABELS;
  return { kind: 'list', items: findings.map(({ kind, ...item }) => ({ ...item, label: labels[kind] })) };
}

export function reportTitles({ period: { basis, from, to } }: Report): Pick<Document, 'title' | 'banner'> {
  const names = {
    dates: `${from} to ${to}`,
    'since-last-report': `since the report of ${from}`,
    whole: 'the history so far',
  };
  return { title: `Shell report: ${names[basis]}`, banner: `coach report: ${names[basis]}` };
}

export function commandTotal({ totalCommands, previousCommands }: Report): string {
  return `You ran ${plural(totalCommands, 'command')}${previousCommands ? `, compared with ${number(previousCommands)} in the period before` : ''}.`;
}
