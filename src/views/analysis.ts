import type { Analysis } from '../analysis/analyze.ts';
import { groupBy, sum } from '../analysis/groups.ts';
import type { Pattern } from '../analysis/patterns.ts';
import type { SafetyAlert } from '../analysis/safety/alerts.ts';
import type { Typo } from '../analysis/typos.ts';
import { banner } from './banner.ts';
import { number, plural } from './inert.ts';
import { code, prose, table } from './markdown.ts';
import { style } from './style.ts';
import { bar, clip, columns, heading, level, nextStep, screenWidth, sections, wrap } from './terminal.ts';

export interface AnalysisView extends Analysis {
  shell: string;
  sourceName: string;
  minFrequency: number;
  next: string;
}

const EXAMPLES_A_RULE = 3;
const TYPOS_SHOWN = 5;

function totals({ totalCommands, uniqueCommands }: Analysis): string {
  return `${plural(totalCommands, 'command')}, ${number(uniqueCommands)} distinct`;
}

function shown({ kind, pattern }: Pattern): string {
  return kind === 'prefix' ? `${pattern} …` : pattern;
}

function nothingRepeats({ minFrequency }: AnalysisView): string {
  return `Nothing was typed ${minFrequency} times or more.${minFrequency > 2 ? ' Try --min-frequency 2.' : ''}`;
}

export function analysisTable(view: AnalysisView): string {
  const { patterns, typos, safetyAlerts } = view;
  return sections(
    banner('coach analyze', `${totals(view)} (${view.shell})`, view.sourceName),
    `${heading('What you type again and again')}\n${patterns.length > 0 ? patternRows(patterns) : wrap(nothingRepeats(view), '  ')}`,
    typos.length > 0 && `${heading('Slips')}\n${typoRows(typos)}`,
    `${heading('Risky commands')}\n${safetyAlerts.length > 0 ? [...groupBy(safetyAlerts, ({ rule }) => rule).values()].map(ruleGroup).join('\n\n') : '  None found.'}`,
    patterns.length > 0 && nextStep(view.next, 'turns these habits into shortcuts'),
  );
}

function patternRows(patterns: Pattern[]): string {
  const most = patterns[0]!.frequency;
  return columns(
    patterns.map((pattern) => [
      number(pattern.frequency).padStart(number(most).length),
      style.green(bar(pattern.frequency, most, 10)),
      style.dim(pattern.kind),
      shown(pattern),
    ]),
  );
}

function typoRows(typos: Typo[]): string {
  const width = number(typos[0]!.frequency).length;
  return columns(
    typos
      .slice(0, TYPOS_SHOWN)
      .map(({ typed, meant, frequency }) => [`${number(frequency).padStart(width)}×`, clip(typed, 30), `→ ${meant}`]),
  );
}

/** The alerts come worst first, so the first of a group sets its level and shows the safer form. */
function ruleGroup(alerts: SafetyAlert[]): string {
  const [worst] = alerts as [SafetyAlert];
  const indent = ' '.repeat(4);
  const example = ({ frequency, pattern, severity }: SafetyAlert): string => {
    const note = `  ${number(frequency)}×${severity === worst.severity ? '' : `, ${severity}`}`;
    return `${indent}${style.dim('typed')}  ${clip(pattern, screenWidth() - 11 - note.length)}${style.dim(note)}`;
  };
  const [first, ...others] = alerts.slice(0, EXAMPLES_A_RULE).map(example);
  const more = alerts.length - EXAMPLES_A_RULE;
  return [
    `  ${level(worst.severity, 0)} ${heading(worst.rule)} ${style.dim(
      `(${plural(
        sum(alerts, ({ frequency }) => frequency),
        'time',
      )})`,
    )}`,
    wrap(worst.risk, indent),
    first,
    wrap(clip(worst.saferAlternative, 3 * screenWidth()), `${indent}${style.green('safer')}  `),
    ...(worst.advice ? [wrap(worst.advice, `${indent}${style.cyan('model')}  `)] : []),
    ...others,
    ...(more > 0 ? [style.dim(`${indent}and ${number(more)} more; --format json lists them all`)] : []),
  ].join('\n');
}

export function alertsMarkdown(alerts: SafetyAlert[]): string {
  return [...groupBy(alerts, ({ rule }) => rule).values()]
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
            code(alert.pattern),
            code(alert.saferAlternative),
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
    pattern.variations.map(code).join(', '),
  ]);
  return sections(
    '# Shell history analysis',
    `${totals(view)}, from ${code(view.sourceName)} (${view.shell}).`,
    '## Patterns',
    rows.length > 0 ? table(['Times:', 'Kind', 'Pattern', 'Near spellings'], rows) : nothingRepeats(view),
    typos.length > 0 && sections('## Slips', typosMarkdown(typos)),
    '## Risky commands',
    alertsMarkdown(safetyAlerts) || 'None found.',
  );
}
