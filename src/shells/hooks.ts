import type { Probe } from './state.ts';

export const HOOK_PARTS = ['hints', 'guard', 'secrets', 'record', 'corrections'] as const;
export type HookPart = (typeof HOOK_PARTS)[number];

/**
 * A cheap test that passes every line which the rules could flag. Patterns mean the same to POSIX ERE and to PCRE. Unless a
 * field says otherwise, they are matched against the line in lower case, with its line breaks as spaces.
 */
export interface Filter {
  /** A line that is rated high holds one of `riskyWords`, and matches `risky`. */
  riskyWords: string[];
  risky: string;
  /** A line that matches this, as typed, may be risky too. */
  riskyCased: string;
  /** A line with a secret holds one of `keywords`, has one of `programs` as a word, or matches `secret` or, as typed, `cased`. */
  keywords: string[];
  /** A `*` at the end stands for any rest. */
  programs: string[];
  secret: string;
  cased: string;
  /** A line that matches all of these, as typed, may hold a secret too. */
  random: string[];
}

export interface HookSettings {
  parts: HookPart[];
  filter: Filter;
  /** The file that `coaching/hooks/hint-data.ts` writes. */
  dataFile: string;
  /** The log that `coaching/hooks/notices.ts` creates. */
  noticesFile: string;
  /** The file that each command is appended to, if it exists. docs/hooks.md has its format. */
  recordFile: string;
  /** The file that `coaching/corrections/table.ts` writes. */
  correctionsFile: string;
  /** Matches every line, as typed, that may hold a well-known mistake in this shell. */
  mistakes: string;
  /** The file that holds the paths of Node and of coach's script, one a line. */
  locationFile: string;
  /**
   * A program for `sh -c` that passes its input to `coach check --hook`, and gives up after two seconds. Where it finds
   * no coach, it prints a line `coach-failed` and a line with the reason.
   */
  ask: string;
}

export interface Hooks {
  /** The parts that this version of the shell cannot do safely, and why. The version is unknown where it was not asked. */
  unsupported(version: string | undefined): { parts: HookPart[]; reason: string } | undefined;
  script(settings: HookSettings): string;
  /**
   * Starts the shell in a terminal to try the hooks. After the user's files, the shell moves its history to `history` in the
   * scratch folder and the hooks' files to `record`, `corrections` and `notices` there, points other history variables into `home`, exports `variables`, and marks the steps `isolated` and `started`.
   * It defines `__coach_mark STEP`, which creates `step-STEP`, and `__coach_finish STEP`, which first saves the history and
   * writes the hooks' parts to `parts`. The hooks still start coach with the real home folder, `$COACH_REAL_HOME`.
   */
  trial?: Probe;
  trialLines?: TrialLines;
}

/** Rules out every part of the hooks in the versions that match `tooOld`. */
export function needsVersion(oldest: string, tooOld: RegExp): Hooks['unsupported'] {
  const reason = `they need ${oldest} or later`;
  return (version = '') => (tooOld.test(version) ? { parts: [...HOOK_PARTS], reason } : undefined);
}

/** What a trial of the hooks types, in a shell that does not write it as bash does. */
export interface TrialLines {
  alias(name: string, command: string): string;
  withVariable(name: string, value: string, command: string): string;
  /** A statement that is rated high by its text alone, and runs nothing. */
  risky: string;
  /** What its line editor always prints as it begins to read. Keys that come earlier would be misread. */
  readySign?: string;
}
