import type { Proposal } from '../rule.ts';
import type { RuleContext } from '../rule-context.ts';

/** What an inspection knows about one command of a line. */
export interface CommandContext {
  call: RuleContext;
  /** The folder that it runs in, after any `cd` before it. Undefined where the text does not say. */
  folder: string | undefined;
  /** The commands before it in the line. */
  earlier: RuleContext[];
  /** Fires when the time for looking is up. */
  signal: AbortSignal;
}

export interface Inspection {
  /** What would be lost, in phrases that can follow the rule's verb. */
  losses: string[];
  /** The targets are missing, empty or build output. The guard then stays quiet even if the text is rated high. */
  isEmpty: boolean;
  /** What to do instead, where the text rules propose nothing or something worse. */
  safer?: Proposal;
}

/** Returns undefined where the rule does not apply, or cannot tell what the targets are. */
export type Inspect = (context: CommandContext) => Promise<Inspection | undefined> | undefined;

export const NOTHING_THERE: Inspection = { losses: [], isEmpty: true };

const NAMES_SHOWN = 3;

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${String(count).replace(/\B(?=(?:\d{3})+$)/g, ',')} ${count === 1 ? noun : plural}`;
}

/** `2 untracked files: a, b`, or nothing for an empty list. */
export function listed(names: string[], noun: string, lead = ''): string[] {
  const more = names.length > NAMES_SHOWN ? ', …' : '';
  return names.length > 0
    ? [`${lead}${counted(names.length, noun)}: ${names.slice(0, NAMES_SHOWN).join(', ')}${more}`]
    : [];
}
