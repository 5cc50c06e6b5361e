import { distinctBy } from '../../system/collections.ts';
import type { Report } from './report.ts';

export type FindingKind =
  | 'secret'
  | 'risk'
  | 'tool'
  | 'routine'
  | 'attempts'
  | 'waiting'
  | 'failures'
  | 'shortcuts'
  | 'corrections'
  | 'habit'
  | 'unused'
  | 'setup';

/** One item of the short report. */
export interface Finding {
  kind: FindingKind;
  /** A finding of the same kind and subject as one in the last report is not news. */
  subject: string;
  /** Holds no text from the history, other than a plain name. */
  text: string;
  /** The user's own lines, masked. */
  lines: string[];
  /** The command that acts on it. Never one from the history, which could do harm in another folder or a week later. */
  command?: string;
}

/** With the title and the last line, this fits a terminal of 24 rows. */
const MAX_ROWS = 17;
const ROW_WIDTH = 64;

/** The findings that fit one screen, of which earlier ones go first. */
export function fitScreen(findings: Finding[]): Finding[] {
  let rows = 0;
  return findings.filter(({ text, lines, command }) => {
    const height = Math.ceil(text.length / ROW_WIDTH) + lines.length + (command ? 1 : 0);
    if (rows + height > MAX_ROWS) return false;
    rows += height;
    return true;
  });
}

export interface NextStep {
  why: string;
  command: string;
}

const STEP_COUNT = 3;

/** Three things to do, urgent ones first. The JSON report always has three. */
export function nextSteps({ findings, shortcuts }: Report & { findings: Finding[] }): NextStep[] {
  const hasUnused = shortcuts.some(({ uses, isNew }) => uses === 0 && !isNew);
  const steps = [
    ...findings.flatMap(({ text, command }) => (command ? { why: text, command } : [])),
    ...(hasUnused ? [{ why: 'Remove the shortcuts that you do not use.', command: 'coach alias prune' }] : []),
    { why: 'Look for shortcuts for what you type most.', command: 'coach suggest --interactive' },
    { why: 'Check that your shell starts cleanly and keeps enough history.', command: 'coach doctor' },
    { why: 'Look for older secrets in your history.', command: 'coach scan' },
  ];
  return distinctBy(steps, ({ command }) => command).slice(0, STEP_COUNT);
}
