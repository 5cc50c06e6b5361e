import { candidateLines } from '../../shells/syntax/candidate-lines.ts';
import { type Invocation, invocationsOf } from '../../shells/syntax/invocations.ts';
import { nameSet } from '../../shells/syntax/name-set.ts';
import type { Syntax } from '../../shells/syntax/syntax.ts';
import { commandCounts, type History } from '../history/history.ts';
import { bySeverity, type Severity } from '../secrets/secret.ts';
import { DATA_RULES } from './data-rules.ts';
import { DISK_RULES } from './disk-rules.ts';
import { DOWNLOAD_RULES } from './download-rules.ts';
import { FILE_RULES } from './file-rules.ts';
import { GIT_RULES } from './git-rules.ts';
import { PERMISSION_RULES } from './permission-rules.ts';
import { compilePrefilters } from './prefilter.ts';
import { REMOTE_RULES } from './remote-rules.ts';
import type { SafetyRule } from './rule.ts';
import { RuleContext } from './rule-context.ts';
import { SERVICE_RULES } from './service-rules.ts';
import { WIPE_RULES } from './wipe-rules.ts';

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
  REMOTE_RULES,
  WIPE_RULES,
].flat();

// Each verdict copies the line, so a line of thousands of risky commands gets only this many verdicts per rule.
const MAX_VERDICTS_PER_RULE = 20;
const MAX_COMMANDS_REWRITTEN = 20;
const LONGEST_REWRITTEN = 2000;
export const RUN_SEPARATELY = '# Run these commands one at a time, and check each';
const WIPE_IDS = new Set(WIPE_RULES.map(({ id }) => id));

const JUDGING_RULES = SAFETY_RULES.filter(({ judge }) => judge);
const GENERAL_RULES = JUDGING_RULES.filter(({ programs }) => !programs);
const ANY_PREFILTER = compilePrefilters(JUDGING_RULES.map(({ prefilter }) => prefilter));
const GENERAL_PREFILTER = compilePrefilters(GENERAL_RULES.map(({ prefilter }) => prefilter));
const RULES_OF = new Map<string, SafetyRule[]>();
for (const rule of JUDGING_RULES)
  for (const program of nameSet(rule.programs ?? '')) RULES_OF.set(program, [...(RULES_OF.get(program) ?? []), rule]);

/** What is dangerous in one line: each rule once, at its worst. */
export function risksOf(line: string, shell: Syntax): Risk[] {
  return ANY_PREFILTER.test(shell.normalise?.(line) ?? line) ? risksIn(line, shell) : [];
}

/** As `risksOf`, for a line that is parsed anyway or is known to match a prefilter. */
export function risksIn(line: string, shell: Syntax, invocations: Invocation[] = invocationsOf(line, shell)): Risk[] {
  const general = GENERAL_PREFILTER.test(line) ? GENERAL_RULES : [];
  const found = new Map<string, Risk[]>();
  let riskyCalls = 0;
  for (const invocation of invocations) {
    const call = new RuleContext(line, shell, invocation);
    const open = rulesFor(call, general).filter(({ id }) => (found.get(id)?.length ?? 0) < MAX_VERDICTS_PER_RULE);
    const risks = risksOfCall(call, open);
    for (const risk of risks) found.set(risk.rule, [...(found.get(risk.rule) ?? []), risk]);
    if (risks.some(({ severity }) => severity !== 'low')) riskyCalls++;
  }
  const worst = [...found.values()].map((risks) => risks.sort(bySeverity)[0]!).sort(bySeverity);
  if (riskyCalls < 2) return worst;
  const saferAlternative = saferLine(line, shell);
  return worst.map((risk) => ({ ...risk, saferAlternative }));
}

function rulesFor(call: RuleContext, general: SafetyRule[] = GENERAL_RULES): SafetyRule[] {
  return (RULES_OF.get(call.family) ?? []).concat(general);
}

/** What is dangerous in one command of a line, the worst first. Each safer form repairs that command alone. */
export function risksOfCall(call: RuleContext, rules: SafetyRule[] = rulesFor(call)): Risk[] {
  const risks: Risk[] = [];
  for (const { id, risk = '', judge } of rules) {
    // The rules by kind come last, and add nothing to a rule that knows the program.
    if (WIPE_IDS.has(id) && risks.some(({ severity }) => severity === 'high')) continue;
    const verdict = judge?.(call);
    if (verdict) risks.push({ rule: id, severity: verdict.severity, risk, saferAlternative: verdict.safer });
  }
  return risks.sort(bySeverity);
}

/** A safer form of a line with several risky commands. They are rewritten from the last, which moves none before it. */
export function saferLine(line: string, shell: Syntax): string {
  const count = invocationsOf(line, shell).length;
  if (count > MAX_COMMANDS_REWRITTEN || line.length > LONGEST_REWRITTEN) return RUN_SEPARATELY;
  let safer = line;
  for (let index = count - 1; index >= 0; index--) {
    const invocation = invocationsOf(safer, shell)[index];
    const [worst] = invocation ? risksOfCall(new RuleContext(safer, shell, invocation)) : [];
    if (worst && worst.severity !== 'low') safer = worst.saferAlternative;
  }
  return safer;
}

/** The risks of those lines that have any, by index. */
function riskyAmong(lines: string[], shell: Syntax): Map<number, Risk[]> {
  return new Map(
    candidateLines(shell.normalise ? lines.map(shell.normalise) : lines, ANY_PREFILTER)
      .map((index) => [index, risksIn(lines[index]!, shell)] as const)
      .filter(([, risks]) => risks.length > 0),
  );
}

/** Every risky line of a history, the most severe and then the most frequent first. */
export function findAlerts(history: History, shell: Syntax, expand: (command: string) => string): SafetyAlert[] {
  const counts = commandCounts(history);
  // Part of a history shares the commands of the whole, so some may not occur in it.
  const typed = history.commands.map((command, id) => (counts[id] === 0 ? '' : expand(command)));
  const alerts: SafetyAlert[] = [];
  for (const [id, risks] of riskyAmong(typed, shell)) {
    for (const { rule, severity, risk, saferAlternative } of risks)
      alerts.push({ rule, severity, pattern: history.commands[id]!, frequency: counts[id]!, risk, saferAlternative });
  }
  return alerts.sort((a, b) => bySeverity(a, b) || b.frequency - a.frequency);
}
