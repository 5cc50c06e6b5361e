import type { Analysis } from '../../core/analysis/analyze.ts';
import type { Pattern } from '../../core/analysis/patterns.ts';
import type { Typo } from '../../core/analysis/typos.ts';
import { alertRows } from '../../core/safety/alert-rows.ts';
import type { HistoryRisk } from '../../core/safety/alerts.ts';
import { groupBy, sum } from '../../system/collections.ts';
import { attemptsSection } from './attempts.ts';
import {
  below,
  code,
  type Document,
  type DocumentBlocks,
  figure,
  type Layout,
  nextCommands,
  paragraph,
  type Section,
  section,
  severityLabel,
  type Table,
  type Text,
  table,
  toned,
} from './document.ts';
import { number, plural, times } from './text.ts';
import { bar, clipMiddle, screenWidth } from './width.ts';

export interface AnalysisView extends Analysis, Layout {
  shell: string;
  sourceName: string;
  minFrequency: number;
  next: string;
}

const EXAMPLES_PER_RULE = 3;
/** Risks and patterns get this many rows for each that the typos get. */
const SHARE = 3;
/** A risky line is shortened to about this many rows. */
const RISKY_ROWS = 2;
/** About how many columns the severity and the count take before a risky line. */
const RISKY_LEAD = 15;
const COMPLETE_ROOM = 300;
const LONG_WORD = /\S{37,}/g;
const SHORTENED_WORD = 36;
const REMEDIES = [below('Safer', 'good'), below('Advice', 'good'), below('Model', 'command')];

export function patternText({ kind, pattern }: Pattern): string {
  return kind === 'prefix' ? `${pattern} …` : pattern;
}

export function analysisDocument(view: AnalysisView): Document {
  const { patterns, safetyAlerts, details, minFrequency } = view;
  const totals = `${plural(view.totalCommands, 'command')}, ${number(view.uniqueCommands)} distinct`;
  const risks = safetyAlerts.length > 0 ? riskBlocks(safetyAlerts, view, 1) : [paragraph('None found.')];
  const noPatterns = `Nothing was typed ${minFrequency} times or more.${minFrequency > 2 ? ' Try --min-frequency 2.' : ''}`;
  return {
    title: 'Shell history analysis',
    banner: 'coach analyze',
    summary: [[`${totals} (${view.shell}) in `, code(view.sourceName)]],
    blocks: [
      { ...section('Risky commands', ...risks), share: SHARE },
      {
        ...section('Most repeated commands', patterns.length > 0 ? patternTable(view) : paragraph(noPatterns)),
        share: view.hasTop ? Number.POSITIVE_INFINITY : SHARE,
      },
      { ...attemptsSection(view.struggles, details), share: 1 },
      { ...section('Typos', typoTable(view.typos)), share: 1 },
      nextCommands(
        !details && ['--details', 'shows all, with fixes'],
        patterns.length > 0 && [view.next, 'suggests shortcuts'],
      ),
    ],
  };
}

function patternTable({ patterns, isComplete }: AnalysisView): Table {
  const rows = patterns.map((pattern) => [
    times(pattern.frequency),
    isComplete ? pattern.kind : toned('good', bar(pattern.frequency, patterns[0]!.frequency, 10)),
    code(patternText(pattern)),
    isComplete && pattern.variations.map((line, index) => [index > 0 && ', ', code(line)]),
  ]);
  return table([figure('Times'), 'Kind', 'Pattern', 'Similar spellings'], rows);
}

export function typoTable(typos: Typo[]): Table {
  const rows = typos.map(({ typed, meant, frequency }) => [times(frequency), [code(typed), ' → ', code(meant)]]);
  return table([figure('Times'), 'Typo'], rows);
}

/** With `details`, a section for each rule. Otherwise a row for each, of which the first `withSafer` show the safer form. */
export function riskBlocks(alerts: HistoryRisk[], { details, isComplete }: Layout, withSafer: number): DocumentBlocks {
  if (details) return [...groupBy(alerts, ({ rule }) => rule).values()].map((group) => ruleSection(group, isComplete));
  const rows = alertRows(alerts).map(({ alert, lines, count }, index) => [
    severityLabel(alert.severity),
    times(count),
    code(riskyLine(alert, screenWidth() - RISKY_LEAD)),
    lines > 1 && `and ${number(lines - 1)} like it`,
    ...(index < withSafer ? saferCells(alert) : ['', '']),
    alert.advice,
  ]);
  if (rows.length === 0 && alerts.length > 0) return [paragraph('Only routine ones, such as removing build output.')];
  return [
    table(['Severity', figure('Times'), 'Command', { title: 'Variants', place: 'note' }, ...REMEDIES], rows, 'wrap'),
  ];
}

function saferCells({ safer }: HistoryRisk): Text[] {
  return [safer.command && code(safer.command), safer.advice];
}

/** The alerts come worst first, so the first of a group sets its severity and shows the safer form. */
function ruleSection(alerts: HistoryRisk[], isComplete: boolean): Section {
  const [worst] = alerts as [HistoryRisk];
  const shown = isComplete ? alerts : alerts.slice(0, EXAMPLES_PER_RULE);
  const rows = shown.map((alert) => [
    code(riskyLine(alert, isComplete ? COMPLETE_ROOM : screenWidth() - RISKY_LEAD)),
    `${times(alert.frequency)}${alert.severity === worst.severity ? '' : `, ${alert.severity}`}`,
    ...(isComplete || alert === worst ? [...saferCells(alert), alert.advice] : []),
  ]);
  const more = alerts.length - shown.length;
  const total = sum(alerts, ({ severity, frequency }) => (severity === worst.severity ? frequency : 0));
  return section(
    [severityLabel(worst.severity), ` ${worst.rule} `, toned('faint', `(${plural(total, 'time')})`)],
    paragraph(worst.risk),
    table([below('Typed'), { title: 'Times', place: 'note' }, ...REMEDIES], rows),
    more > 0 && paragraph(toned('faint', `and ${number(more)} more; --format json lists them all`)),
  );
}

/** Shortens the line for rows of `room` columns. Long words lose their middle first, and the risky part always stays. */
function riskyLine({ pattern, offset }: HistoryRisk, room: number): string {
  if (pattern.length <= room) return pattern;
  const shorten = (text: string): string => text.replace(LONG_WORD, (word) => clipMiddle(word, SHORTENED_WORD));
  const most = RISKY_ROWS * room;
  if (shorten(pattern).length <= most) return shorten(pattern);
  const start = Math.max(...[...';&|\n'].map((operator) => pattern.lastIndexOf(operator, offset - 1))) + 1;
  return clipMiddle(`${start > 0 ? '…' : ''}${shorten(pattern.slice(start))}`, most);
}
