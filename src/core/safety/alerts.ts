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
import { isRoutine } from './routine.ts';
import type { Proposal, RiskRating, SafetyRule } from './rule.ts';
import { RuleContext } from './rule-context.ts';
import { type SaferForm, saferForm, saferText } from './safer-form.ts';
import { SERVICE_RULES } from './service-rules.ts';
import { WIPE_RULES } from './wipe-rules.ts';

export interface Risk {
  rule: string;
  severity: Severity;
  risk: string;
  /** Everyday practice, such as removing build output, which summaries leave out. */
  routine: boolean;
  /** Where the risky command starts in the line. */
  offset: number;
}

export interface RiskWithSaferForm extends Risk {
  /** For the whole line, so every risk of a line has the same one. */
  safer: SaferForm;
  /** `safer` as one string. */
  saferAlternative: string;
}

export interface HistoryRisk extends RiskWithSaferForm {
  /** The whole line. */
  pattern: string;
  frequency: number;
  /** A model's advice on this line, if a model was asked. */
  advice?: string;
}

export interface CommandRisk extends RiskRating {
  rule: string;
  risk: string;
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

// Each rating copies the line, so a line of thousands of risky commands gets only this many ratings per rule.
const MAX_RISKS_PER_RULE = 20;

const WIPE_IDS = new Set(WIPE_RULES.map(({ id }) => id));

const JUDGING_RULES = SAFETY_RULES.filter(({ judge }) => judge);
const GENERAL_RULES = JUDGING_RULES.filter(({ programs }) => !programs);
const GENERAL_PREFILTER = compilePrefilters(GENERAL_RULES.map(({ prefilter }) => prefilter));
const RULES_OF = new Map<string, SafetyRule[]>();
for (const rule of JUDGING_RULES)
  for (const program of nameSet(rule.programs ?? '')) RULES_OF.set(program, [...(RULES_OF.get(program) ?? []), rule]);

let anyRulePrefilter: RegExp | undefined;

/** Built on first use, since checking a single line does not need it. */
function anyPrefilter(): RegExp {
  anyRulePrefilter ??= compilePrefilters(JUDGING_RULES.map(({ prefilter }) => prefilter));
  return anyRulePrefilter;
}

/** The risks in one line. Each rule appears once, with its highest severity. */
export function findRisks(line: string, shell: Syntax): Risk[] {
  return anyPrefilter().test(shell.normalise?.(line) ?? line) ? findRisksUnfiltered(line, shell) : [];
}

/** As `findRisks`, for a line that is parsed anyway or is known to match a prefilter. */
export function findRisksUnfiltered(
  line: string,
  shell: Syntax,
  invocations: Invocation[] = invocationsOf(line, shell),
): Risk[] {
  const general = GENERAL_PREFILTER.test(line) ? GENERAL_RULES : [];
  const found = new Map<string, Risk[]>();

  for (const invocation of invocations) {
    const call = new RuleContext(line, shell, invocation);
    const open = rulesFor(call, general).filter(({ id }) => (found.get(id)?.length ?? 0) < MAX_RISKS_PER_RULE);
    for (const { rule, severity, risk } of findCommandRisks(call, open)) {
      const routine = severity === 'low' || isRoutine(rule, call);
      found.set(rule, [...(found.get(rule) ?? []), { rule, severity, risk, routine, offset: call.start }]);
    }
  }
  return [...found.values()]
    .map((risks) => ({ ...risks.sort(bySeverity)[0]!, routine: risks.every(({ routine }) => routine) }))
    .sort(bySeverity);
}

function rulesFor(call: RuleContext, general: SafetyRule[] = GENERAL_RULES): SafetyRule[] {
  return (RULES_OF.get(call.family) ?? []).concat(general);
}

/** What is dangerous in one command of a line, the worst first. */
export function findCommandRisks(call: RuleContext, rules: SafetyRule[] = rulesFor(call)): CommandRisk[] {
  const risks: CommandRisk[] = [];
  for (const { id, risk = '', judge } of rules) {
    // The wipe rules guess from a verb and a noun, so skip them once a rule for this very program has rated the command high.
    if (WIPE_IDS.has(id) && risks.some(({ severity }) => severity === 'high')) continue;
    const rating = judge?.(call);
    if (rating) risks.push({ rule: id, risk, ...rating });
  }
  return risks.sort(bySeverity);
}

/** What to do instead of a risky line. `known` holds the guard's own proposals, by the index of the command. */
export function saferFormOf(line: string, shell: Syntax, known?: (Proposal | undefined)[]): SaferForm {
  return saferForm(line, shell, (call) => findCommandRisks(call)[0], known);
}

export function withSaferForm(risk: Risk, safer: SaferForm): RiskWithSaferForm {
  return { ...risk, safer, saferAlternative: saferText(safer) };
}

/** The risks of those lines that have any, by index. */
function riskyAmong(lines: string[], shell: Syntax): Map<number, Risk[]> {
  return new Map(
    candidateLines(shell.normalise ? lines.map(shell.normalise) : lines, anyPrefilter())
      .map((index) => [index, findRisksUnfiltered(lines[index]!, shell)] as const)
      .filter(([, risks]) => risks.length > 0),
  );
}

/** Every risky line of a history, the most severe and then the most frequent first. Routine lines come last. */
export function findAlerts(history: History, shell: Syntax, expand: (command: string) => string): HistoryRisk[] {
  const counts = commandCounts(history);
  // Part of a history shares the commands of the whole, so some may not occur in it.
  const typed = history.commands.map((command, id) => (counts[id] === 0 ? '' : expand(command)));
  const alerts: HistoryRisk[] = [];
  for (const [id, risks] of riskyAmong(typed, shell)) {
    // A screen shows only a few alerts, so a safer form is worked out when it is first read.
    let safer: SaferForm | undefined;
    for (const risk of risks)
      alerts.push({
        ...risk,
        get safer() {
          safer ??= saferFormOf(typed[id]!, shell);
          return safer;
        },
        get saferAlternative() {
          return saferText(this.safer);
        },
        pattern: history.commands[id]!,
        frequency: counts[id]!,
      });
  }
  return alerts.sort((a, b) => Number(a.routine) - Number(b.routine) || bySeverity(a, b) || b.frequency - a.frequency);
}
