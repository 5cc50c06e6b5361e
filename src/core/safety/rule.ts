import type { Severity } from '../secrets/secret.ts';
import type { Inspect } from './guard/inspection.ts';
import type { RuleContext } from './rule-context.ts';

/** What a rule proposes for one risky command. `safer-form.ts` checks it and makes the form that is shown. */
export type Proposal =
  /** The whole line, rewritten to do the same work with less risk. */
  | string
  /** The whole line, rewritten so that the command only says what it would do. */
  | { rehearsal: string; advice?: string }
  /** Commands that save what would be lost, and the same in words for where they cannot be put in the line. */
  | { saveFirst: string[]; advice: string }
  /** Advice, and perhaps a command that changes nothing and shows what is at stake. */
  | { advice: string; check?: string };

export interface RiskRating {
  severity: Severity;
  safer: Proposal;
}

export const ANSWER_IT_YOURSELF = {
  advice: 'Leave out the piped answer and any flag that skips the question, then read the question.',
};

export const SHOW_THE_QUESTION = {
  advice: 'Leave out the redirection and any flag that skips the question, then read the question.',
};

export const CHECK_THE_LIST = 'Make sure that everything listed can go before you delete it.';

export function backUpFirst(what: string): Proposal {
  return { advice: `Take a backup of that ${what} first.` };
}

export interface SafetyRule {
  /** What the user types after `coach dismiss`. */
  id: string;
  /** The programs that the rule applies to, separated by white space, without a version or `.suffix`. Absent: every program. */
  programs?: string;
  /** Matches every line that the rule flags, so that no other line need be parsed. `prefilter.ts` describes the syntax. */
  prefilter: string;
  /**
   * The prompt hooks start coach for each line that matches this, so it is tighter than `prefilter`, which is the default.
   * It matches every line that is rated high or inspected. False: the guard never asks because of this rule.
   */
  guardPrefilter?: string | false;
  /** A second prefilter for the hooks, for lines that differ from harmless ones only by a capital letter. */
  casedPrefilter?: string;
  /** One sentence on what can go wrong. A rule with `judge` needs it. */
  risk?: string;
  /** Rates a command by its text alone. */
  judge?(call: RuleContext): RiskRating | undefined;
  /** Looks at the files or the repository that the command would act on. Only the guard calls it. */
  inspect?: Inspect;
  /** The verb for what `inspect` finds, as in "git reset --hard would discard ...". The default is "delete". */
  verb?: string;
  /** For `judge`: a line that it flags, the safer form, and a look-alike that it passes. For `inspect`: a line that it looks at. */
  examples: { risky?: string; safer?: string; fine?: string; inspected?: string };
}

/** In a prefilter, the start and the end of a word. */
export const START = '(^|[^a-z0-9_.-])';
export const END = '([^a-z0-9_-]|$)';
