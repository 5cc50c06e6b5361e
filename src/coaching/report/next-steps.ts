import { isSafeToShorten } from '../../core/safety/policies.ts';
import { historyProblemsOf, type ShellSetup } from '../../core/startup/setup.ts';
import type { Shell } from '../../shells/shell.ts';
import { tildePath } from '../../system/paths.ts';
import { terminalRc } from '../aliases/loading.ts';
import type { Suggestion } from '../shortcuts/suggestion.ts';
import type { Report } from './report.ts';

const MIN_TYPED_IN_FULL = 3;
const MAX_STEPS = 3;

export interface NextStep {
  /** Holds no text from the history, other than a name of letters and digits. */
  why: string;
  command: string;
}

export interface Situation {
  shell: Shell;
  /** What `suggest` would offer today. */
  suggestions: Suggestion[];
  /** Applied shortcuts exist that no start-up file loads. */
  notLoaded: boolean;
  /** The command that turns timestamps on, where they are off. */
  timestampFix?: string;
}

/** The command that turns timestamps on, where the shell can keep them and does not yet. */
export function timestampCommand(setup: ShellSetup): string | undefined {
  const { shell } = setup;
  if (!historyProblemsOf(setup).some(({ fault }) => fault === 'timestamps')) return undefined;
  return `echo "${shell.history.fixes.timestamps}" >> ${shell.path(tildePath(terminalRc(setup)))}`;
}

/** The three most useful things to do, urgent ones first. */
export function nextSteps(report: Report, { shell, suggestions, notLoaded, timestampFix }: Situation): NextStep[] {
  const { secrets, safetyAlerts, repeatedAlerts, shortcuts, typos, period } = report;
  const [forgotten] = shortcuts
    .filter(({ typedInFull, uses }) => typedInFull >= Math.max(MIN_TYPED_IN_FULL, uses / 2))
    .sort((a, b) => b.keystrokesMissed - a.keystrokesMissed);
  const stamps = period.basis === 'dates' ? undefined : timestampFix;
  const [typed, meant] =
    typos
      .filter((typo) => isSafeToShorten(typo.meant, shell))
      .map((typo) => [typo.typed, typo.meant].map((line) => line.split(' ')[0]!))
      .find(([a, b]) => a !== b) ?? [];
  const steps: (NextStep | false | undefined | '')[] = [
    secrets.length > 0 && {
      why: 'Mask the new secrets in your history, then rotate them.',
      command: 'coach scan --fix',
    },
    notLoaded && { why: 'New shells do not load your shortcuts. See what is missing.', command: 'coach doctor' },
    [...safetyAlerts, ...repeatedAlerts].some(({ severity, routine }) => severity === 'high' && !routine) && {
      why: 'Look at the safer forms of your risky commands.',
      command: 'coach analyze',
    },
    forgotten && {
      why: `Type the shortcut in place of its long form, which cost you ${forgotten.keystrokesMissed} keystrokes.`,
      command: forgotten.name,
    },
    suggestions.length > 0 && {
      why: `Get ${suggestions.length === 1 ? 'a new shortcut' : `${suggestions.length} new shortcuts`} for what you type most.`,
      command: 'coach suggest --interactive',
    },
    stamps && { why: 'Turn timestamps on, so that reports can compare weeks.', command: stamps },
    shortcuts.some(({ uses, isNew }) => uses === 0 && !isNew) && {
      why: 'Remove the shortcuts that you do not use.',
      command: 'coach alias prune',
    },
    typed && { why: 'Add an alias for your most frequent typo.', command: `coach alias add ${typed} ${meant}` },
    !notLoaded && { why: 'Check that your shell starts cleanly and keeps enough history.', command: 'coach doctor' },
    secrets.length === 0 && { why: 'Look for older secrets in your history.', command: 'coach scan' },
    { why: 'See how often you use each of your aliases.', command: 'coach alias list' },
  ];
  return steps.filter((step): step is NextStep => Boolean(step)).slice(0, MAX_STEPS);
}
