import { commandCounts, type History } from '../../history/history.ts';
import { bySeverity, type Severity } from '../../secrets/secret.ts';
import { invocationsOf } from '../../syntax/invocations.ts';
import { sieve } from '../../syntax/sieve.ts';
import type { Syntax } from '../../syntax/syntax.ts';
import { Call } from './call.ts';
import { DATA_RULES } from './data-rules.ts';
import { DISK_RULES } from './disk-rules.ts';
import { DOWNLOAD_RULES } from './download-rules.ts';
import { FILE_RULES } from './file-rules.ts';
import { GIT_RULES } from './git-rules.ts';
import { PERMISSION_RULES } from './permission-rules.ts';
import type { SafetyRule } from './rule.ts';
import { SERVICE_RULES } from './service-rules.ts';

export interface Risk {
  rule: string;
  severity: Severity;
  risk: string;
  saferAlternative: string;
}

export interface SafetyAlert extends Risk {
  /** The whole line. */
  pattern: string;
  frequency: number;
  /** A model's words on this line, where one was asked. */
  advice?: string;
}

export const SAFETY_RULES: SafetyRule[] = [
  FILE_RULES,
  DISK_RULES,
  PERMISSION_RULES,
  GIT_RULES,
  DOWNLOAD_RULES,
  SERVICE_RULES,
  DATA_RULES,
].flat();

const ANY_HINT = new RegExp([...new Set(SAFETY_RULES.map(({ hint }) => hint.source))].join('|'), 's');
// Each verdict copies the line, so a line of thousands of risky commands is judged only this often a rule.
const VERDICTS_A_RULE = 20;

/** What is dangerous in one line: each rule once, at its worst. */
export function risksOf(line: string, shell: Syntax): Risk[] {
  if (!ANY_HINT.test(line)) return [];
  const calls = invocationsOf(line, shell).map((invocation) => new Call(line, shell, invocation));
  const risks: Risk[] = [];
  for (const { id, programs, risk, judge } of SAFETY_RULES.filter(({ hint }) => hint.test(line))) {
    const found: Risk[] = [];
    for (const call of calls) {
      const verdict =
        found.length < VERDICTS_A_RULE && programs.test(call.invocation.program) ? judge(call) : undefined;
      if (verdict) found.push({ rule: id, severity: verdict.severity, risk, saferAlternative: verdict.safer });
    }
    risks.push(...found.sort(bySeverity).slice(0, 1));
  }
  return risks.sort(bySeverity);
}

/** The risks of those lines that have any, by index. */
export function riskyAmong(lines: string[], shell: Syntax): Map<number, Risk[]> {
  return new Map(
    sieve(lines, ANY_HINT)
      .map((index) => [index, risksOf(lines[index]!, shell)] as const)
      .filter(([, risks]) => risks.length > 0),
  );
}

/** Every risky line of a history, the most severe and then the most frequent first. */
export function findAlerts(history: History, shell: Syntax, expand: (command: string) => string): SafetyAlert[] {
  const counts = commandCounts(history);
  const alerts: SafetyAlert[] = [];
  for (const [id, risks] of riskyAmong(history.commands.map(expand), shell)) {
    if (counts[id] === 0) continue;
    for (const { rule, severity, risk, saferAlternative } of risks)
      alerts.push({ rule, severity, pattern: history.commands[id]!, frequency: counts[id]!, risk, saferAlternative });
  }
  return alerts.sort((a, b) => bySeverity(a, b) || b.frequency - a.frequency);
}
