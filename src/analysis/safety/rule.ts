import type { Severity } from '../../secrets/secret.ts';
import type { Call } from './call.ts';

export interface Verdict {
  severity: Severity;
  /** A safer form of that very line. */
  safer: string;
}

export interface SafetyRule {
  id: string;
  /** Matches the names of the programs that it judges. */
  programs: RegExp;
  /** The line must match this before it is parsed at all. */
  hint: RegExp;
  risk: string;
  judge(call: Call): Verdict | undefined;
  /** A line that it must flag, with the safer form it gives, and a look-alike that it must not. */
  examples: { risky: string; safer: string; fine: string };
}
