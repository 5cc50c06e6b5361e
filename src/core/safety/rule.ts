import type { Severity } from '../secrets/secret.ts';
import type { Inspect } from './guard/inspection.ts';
import type { RuleContext } from './rule-context.ts';

export interface Verdict {
  severity: Severity;
  /** A safer form of that very line. */
  safer: string;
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
  judge?(call: RuleContext): Verdict | undefined;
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
