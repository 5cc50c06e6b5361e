import stringWidth from 'fast-string-width';
import type { Analysis } from '../../core/analysis/analyze.ts';
import type { Pattern } from '../../core/analysis/patterns.ts';
import type { Typo } from '../../core/analysis/typos.ts';
import type { SafetyAlert } from '../../core/safety/alerts.ts';
import { groupBy, sum } from '../../system/collections.ts';
import { ATTEMPTS_TITLE, attemptRows, attemptsMarkdown } from './attempts.ts';
import { banner } from './banner.ts';
import { code, prose, table } from './markdown.ts';
import { fitScreen, type Layout } from './screen.ts';
import { style } from './style.ts';
import { bar, clipMiddle, figureRows, heading, hints, level, screenWidth, sections, wrap } from './terminal.ts';
import { number, plural, times } from './text.ts';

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
const MARKDOWN_ROOM = 300;
const LONG_WORD = /\S{37,}/g;
const SHORTENED_WORD = 36;
/** The safer form of a pasted script is as long as the script. */
const LONGEST_SAFER = 2000;

function totals({ totalCommands, uniqueCommands }: Analysis): string {
  return `${plural(totalCommands, 'command')}, ${number(uniqueCommands)} distinct`;
}

export function patternText({ kind, pattern }: Pattern): string {
  return kind === 'prefix' ? `${pattern} …` : pattern;
}

function nothingRepeats({ minFrequency }: AnalysisView): string {
  return `Nothing was typed ${minFrequency} times or more.${minFrequency > 2 ? ' Try --min-frequency 2.' : ''}`;
}

export function analysisTable(view: AnalysisView): string {
  const { patterns, typos, safetyAlerts, details } = view;
  const risks = details ? byRule(safetyAlerts).map(ruleGroup) : riskRows(safetyAlerts, 1);
  const lists = [
    { title: 'Risky commands', share: SHARE, items: risks.length > 0 ? risks : ['  None found.'] },
    {
      title: 'Most repeated commands',
      share: view.hasTop ? Number.POSITIVE_INFINITY : SHARE,
      items: patterns.length > 0 ? patternRows(patterns) : [wrap(nothingRepeats(view), '  ')],
    },
    { title: ATTEMPTS_TITLE, items: attemptRows(view.struggles, details) },
    { title: 'Typos', items: typoRows(typos) },
  ];
  const pairs: [string, string][] = [];
  if (!details) pairs.push(['--details', 'shows all, with fixes']);
  if (patterns.length > 0) pairs.push([view.next, 'suggests shortcuts']);
  const head = banner('coach analyze', `${totals(view)} (${view.shell}) in ${view.sourceName}`);
  return fitScreen(head, lists, hints(...pairs), view.rows);
}

function patternRows(patterns: Pattern[]): string[] {
  const most = patterns[0]!.frequency;
  return figureRows(
    patterns.map((pattern) => [
      times(pattern.frequency),
      style.green(bar(pattern.frequency, most, 10)),
      patternText(pattern),
    ]),
  );
}

export function typoRows(typos: Typo[]): string[] {
  return figureRows(typos.map(({ typed, meant, frequency }) => [times(frequency), `${typed} → ${meant}`]));
}

function byRule(alerts: SafetyAlert[]): SafetyAlert[][] {
  return [...groupBy(alerts, ({ rule }) => rule).values()];
}

/** The line for `room` columns a row. Long words lose their middle first, and the risky part always stays. */
function riskyLine({ pattern, saferAlternative }: SafetyAlert, room: number): string {
  if (pattern.length <= room) return pattern;
  const shorten = (text: string): string => text.replace(LONG_WORD, (word) => clipMiddle(word, SHORTENED_WORD));
  const most = RISKY_ROWS * room;
  if (shorten(pattern).length <= most) return shorten(pattern);
  // The safer form changes the risky command alone, so that command is where the two first differ.
  let same = 0;
  while (same < pattern.length && pattern[same] === saferAlternative[same]) same++;
  const start = Math.max(...[...';&|\n'].map((operator) => pattern.lastIndexOf(operator, same - 1))) + 1;
  return clipMiddle(`${start > 0 ? '…' : ''}${shorten(pattern.slice(start))}`, most);
}

/** Part of a fix can be worse than none, so it is shown whole or not at all. */
function saferForm({ saferAlternative }: SafetyAlert): string {
  return saferAlternative.length <= LONGEST_SAFER ? saferAlternative : '# Too long to show here; see --format json';
}

/** One row a rule, with its variants folded into the worst. The first `withSafer` rows also show the safer form. */
export function riskRows(alerts: SafetyAlert[], withSafer: number): string[] {
  const groups = byRule(alerts).map((group) => ({ group, count: times(sum(group, ({ frequency }) => frequency)) }));
  const countWidth = Math.max(0, ...groups.map(({ count }) => count.length));
  const under = (label: string): string => `  ${label}${' '.repeat(countWidth + 5)}`;
  const room = screenWidth() - under('safer').length;
  return groups.map(({ group, count }, index) => {
    const { severity, advice } = group[0]!;
    const folded = group.length > 1 ? `and ${number(group.length - 1)} like it` : '';
    return [
      withNote(
        wrap(riskyLine(group[0]!, room), `  ${level(severity)}  ${count.padStart(countWidth)}  `),
        folded,
        under('     '),
      ),
      index < withSafer && wrap(saferForm(group[0]!), under(style.green('safer'))),
      advice && wrap(advice, under(style.cyan('model'))),
    ]
      .filter(Boolean)
      .join('\n');
  });
}

/** The note goes after the text where it fits, and otherwise on its own line after `indent`. */
function withNote(text: string, note: string, indent: string): string {
  if (note === '') return text;
  const fits = stringWidth(`${text.split('\n').at(-1)}  ${note}`) <= screenWidth();
  return `${text}${fits ? '  ' : `\n${indent}`}${style.dim(note)}`;
}

/** The alerts come worst first, so the first of a group sets its level and shows the safer form. */
function ruleGroup(alerts: SafetyAlert[]): string {
  const [worst] = alerts as [SafetyAlert];
  const indent = ' '.repeat(4);
  const example = (alert: SafetyAlert): string => {
    const { frequency, severity } = alert;
    const note = `${number(frequency)}×${severity === worst.severity ? '' : `, ${severity}`}`;
    const lead = `${indent}${style.dim('typed')}  `;
    const width = stringWidth(lead);
    return withNote(wrap(riskyLine(alert, screenWidth() - width), lead), note, ' '.repeat(width));
  };
  const [first, ...others] = alerts.slice(0, EXAMPLES_PER_RULE).map(example);
  const more = alerts.length - EXAMPLES_PER_RULE;
  const total = sum(alerts, ({ frequency }) => frequency);
  return [
    `  ${level(worst.severity, 0)} ${heading(worst.rule)} ${style.dim(`(${plural(total, 'time')})`)}`,
    wrap(worst.risk, indent),
    first,
    wrap(saferForm(worst), `${indent}${style.green('safer')}  `),
    ...(worst.advice ? [wrap(worst.advice, `${indent}${style.cyan('model')}  `)] : []),
    ...others,
    ...(more > 0 ? [style.dim(`${indent}and ${number(more)} more; --format json lists them all`)] : []),
  ].join('\n');
}

export function alertsMarkdown(alerts: SafetyAlert[]): string {
  return byRule(alerts)
    .map((group) =>
      sections(
        `### ${group[0]!.rule}`,
        prose(group[0]!.risk),
        ...group.map(({ advice }) => advice && `The model adds: ${prose(advice)}`),
        table(
          ['Severity', 'Times:', 'Command', 'Safer'],
          group.map((alert) => [
            alert.severity,
            number(alert.frequency),
            code(riskyLine(alert, MARKDOWN_ROOM), LONGEST_SAFER),
            code(saferForm(alert), LONGEST_SAFER),
          ]),
        ),
      ),
    )
    .join('\n\n');
}

export function typosMarkdown(typos: Typo[]): string {
  return table(
    ['Times:', 'Typed', 'Meant'],
    typos.map(({ typed, meant, frequency }) => [number(frequency), code(typed), code(meant)]),
  );
}

export function analysisMarkdown(view: AnalysisView): string {
  const { patterns, typos, safetyAlerts } = view;
  const rows = patterns.map((pattern) => [
    number(pattern.frequency),
    pattern.kind,
    code(pattern.pattern),
    pattern.variations.map((line) => code(line)).join(', '),
  ]);
  return sections(
    '# Shell history analysis',
    `${totals(view)}, from ${code(view.sourceName)} (${view.shell}).`,
    '## Patterns',
    rows.length > 0 ? table(['Times:', 'Kind', 'Pattern', 'Similar spellings'], rows) : nothingRepeats(view),
    view.struggles.length > 0 && attemptsMarkdown(view.struggles),
    typos.length > 0 && sections('## Typos', typosMarkdown(typos)),
    '## Risky commands',
    alertsMarkdown(safetyAlerts) || 'None found.',
  );
}
