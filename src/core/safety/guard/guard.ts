// Decides whether a line deserves a question. Each command in it is looked at where that is possible, and judged by its
// text otherwise.

import { setMaxListeners } from 'node:events';
import { invocationsOf } from '../../../shells/syntax/invocations.ts';
import { nameSet } from '../../../shells/syntax/name-set.ts';
import type { Syntax } from '../../../shells/syntax/syntax.ts';
import { type CommandRisk, findCommandRisks, SAFETY_RULES, saferFormOf } from '../alerts.ts';
import { askFirst } from '../removal.ts';
import type { Proposal, SafetyRule } from '../rule.ts';
import { RuleContext } from '../rule-context.ts';
import { REVIEW_FIRST, type SaferForm } from '../safer-form.ts';
import { accountOf } from './accounts.ts';
import { foldersOf } from './folders.ts';
import type { CommandContext, Inspection } from './inspection.ts';

/** The hooks give coach two seconds in all. */
const TIME_LIMIT_MS = 1000;
const MAX_COMMANDS = 50;

/** A reason to ask about one command of a line. */
export interface GuardedRisk {
  rule: string;
  /** The command as it stands in the line. */
  command: string;
  /** What the inspection found would be lost, and the verb for it. */
  losses?: { verb: string; phrases: string[] };
  /** The rule's description of the risk, if the inspection found no losses. */
  risk?: string;
  /** The cluster or cloud account. */
  account?: string;
  safer: SaferForm;
}

/** A concern whose proposal has not been checked yet. */
type DraftRisk = Omit<GuardedRisk, 'safer'> & { safer: Proposal };

export async function findGuardedRisks(
  line: string,
  shell: Syntax,
  folder: string | undefined,
  timeLimitMs: number = TIME_LIMIT_MS,
): Promise<{ guardedRisks: GuardedRisk[]; timedOut: boolean }> {
  const timer = new AbortController();
  const timeout = setTimeout(() => timer.abort(), timeLimitMs);
  const { signal } = timer;
  // Each query to git listens, and Node would warn about more than ten.
  setMaxListeners(0, signal);
  const found = await concernsByCommand(line, shell, folder, signal);
  const timedOut = signal.aborted;
  const drafts = found.flat();
  const proposals = found.map(([first]) => first?.safer);
  let safer = drafts.length > 0 ? saferFormOf(line, shell, proposals) : {};
  // The text rules have passed the safer form. The guard must not ask about it either, and needs the time to tell.
  const again = safer.command ? await concernsByCommand(safer.command, shell, folder, signal) : [];
  if (again.flat().length > 0 || signal.aborted !== timedOut) safer = REVIEW_FIRST;
  clearTimeout(timeout);
  return { guardedRisks: drafts.map((draft) => ({ ...draft, safer })), timedOut };
}

async function concernsByCommand(
  line: string,
  shell: Syntax,
  folder: string | undefined,
  signal: AbortSignal,
): Promise<DraftRisk[][]> {
  const calls = invocationsOf(line, shell).map((invocation) => new RuleContext(line, shell, invocation));
  const late = signal.aborted
    ? undefined
    : new Promise<undefined>((resolve) => signal.addEventListener('abort', () => resolve(undefined)));
  // If an inspection fails or takes too long, the command is judged by its text alone.
  const inTime = <T>(work: Promise<T> | undefined): Promise<T | undefined> =>
    Promise.race([work?.catch(() => undefined), late]);

  const inspected = calls.slice(0, MAX_COMMANDS);
  const folders = await inTime(foldersOf(inspected, folder));
  return Promise.all(
    calls.map(async (call, index) => {
      const context = { call, folder: folders?.[index], earlier: inspected.slice(0, index), signal };
      const canLook = folders !== undefined && index < MAX_COMMANDS && !call.isRemote;
      const guardedRisks = guardedRisksOf(call, canLook ? await inTime(inspect(context)) : undefined);
      const account = guardedRisks.length > 0 ? await inTime(accountOf(call)) : undefined;
      return guardedRisks.map((guarded) => ({ ...guarded, account }));
    }),
  );
}

/** The result of the first rule that can tell what the command would do. */
async function inspect(context: CommandContext): Promise<[SafetyRule, Inspection] | undefined> {
  for (const rule of SAFETY_RULES) {
    if (!rule.inspect) continue;
    const applies = rule.programs === undefined || nameSet(rule.programs).has(context.call.family);
    const inspection = applies && (await rule.inspect(context));
    if (inspection) return [rule, inspection];
  }
  return undefined;
}

function guardedRisksOf(call: RuleContext, inspected: [SafetyRule, Inspection] | undefined): DraftRisk[] {
  const risks = findCommandRisks(call);
  const command = call.text;
  const byText = ({ rule, risk, safer }: CommandRisk): DraftRisk => ({ rule, command, risk, safer });
  const high = risks.filter(({ severity }) => severity === 'high');
  if (!inspected) return high.map(byText);
  const [{ id, verb = 'delete' }, { losses, isEmpty, safer }] = inspected;
  if (losses.length === 0) return isEmpty ? [] : high.map(byText);
  const ofText = risks.find(({ rule }) => rule === id)?.safer;
  const fallback = call.family === 'rm' ? askFirst(call) : { advice: 'Take a backup first.' };
  return [{ rule: id, command, losses: { verb, phrases: losses }, safer: safer ?? ofText ?? fallback }];
}
