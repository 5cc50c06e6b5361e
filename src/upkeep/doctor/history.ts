import path from 'node:path';
import { terminalRc } from '../../coaching/aliases/loading.ts';
import { historyFileOf } from '../../core/history/locate.ts';
import {
  historyProblemsOf,
  lookupIn,
  optionOf,
  rcFileOf,
  type ShellSetup,
  settingOf,
} from '../../core/startup/setup.ts';
import type { SourceLocation, Trace } from '../../core/startup/trace.ts';
import { isUserFile } from '../../core/startup/trace.ts';
import { walkStartup } from '../../core/startup/walk.ts';
import type { HistoryProblem } from '../../shells/shell.ts';
import { realTarget, statOf } from '../../system/paths.ts';
import { tryReadText } from '../../system/text.ts';
import { addToRc, editCommand, fileWord, type Problem, shellStatesOf, type TracedSetup } from './finding.ts';
import { gapsIn } from './unread.ts';

const CHECKS = {
  size: 'history-short',
  timestamps: 'history-no-timestamps',
  duplicates: 'history-erases-duplicates',
  append: 'history-not-appended',
};
function messageFor({ fault, lines }: HistoryProblem): string {
  return {
    size: lines
      ? `The history is limited to ${lines} ${lines === 1 ? 'line' : 'lines'}, too few to show weekly habits.`
      : 'The shell saves no history.',
    timestamps: 'The shell writes no timestamps to the history, so reports cannot compare weeks.',
    duplicates: 'The shell erases older duplicates, so your most used commands are counted only once.',
    append: 'Each shell overwrites the history when it exits, so commands typed in other windows are lost.',
  }[fault];
}

export function historySettings(whole: TracedSetup): Problem[] {
  const rc = rcFileOf(whole);
  // Where terminals skip the rc file, its settings are not the ones in force.
  const setup: TracedSetup =
    terminalRc(whole) === rc
      ? whole
      : { ...whole, plain: whole.login, running: whole.running && { login: whole.running.login } };
  const shellStates = shellStatesOf(setup);
  if (shellStates.length === 0) {
    const combined = withSystemSettings(setup);
    return historyProblemsOf(combined)
      .filter((problem) => isSure(problem, placeOf(problem, combined), setup))
      .map((problem) => findingFor(problem, combined));
  }
  // A login shell that skips the rc file has a finding of its own, whose fix brings these settings with it.
  const problemsByKind = shellStates
    .filter(
      ({ kind }) => kind === 'plain' || setup !== whole || !statOf(rc) || setup.running!.login!.files.includes(rc),
    )
    .map(({ kind, shellState }) => ({ kind, problems: historyProblemsOf({ ...setup, shellState }) }));
  return problemsByKind.flatMap(({ kind, problems }) =>
    problems.flatMap((problem) => {
      const isShared = problemsByKind.every((other) => other.problems.some(({ fault }) => fault === problem.fault));
      if (isShared) return kind === problemsByKind[0]!.kind ? findingFor(problem, setup) : [];
      const finding = findingFor(problem, { ...setup, login: setup[kind], plain: setup[kind] });
      const only = kind === 'login' ? 'login shells' : 'shells that are not login shells';
      return { ...finding, message: `${finding.message} This applies only to ${only}.` };
    }),
  );
}

/** The system's files run first. Those of macOS, for one, limit zsh's history to 1,000 lines. */
function withSystemSettings(setup: TracedSetup): TracedSetup {
  const { shell, login } = setup;
  const entryFiles = (): string[] => shell.startup.systemFiles ?? [];
  const system = walkStartup({ ...shell, entryFiles }, { login: true, interactive: true });
  return { ...setup, login: { ...login, assignments: [...system.assignments, ...login.assignments] } };
}

function placeOf(
  { setting = '' }: HistoryProblem,
  setup: ShellSetup,
): (SourceLocation & { value?: string }) | undefined {
  return settingOf(setup, setting) ?? optionOf(setup, setting);
}

/** False where a line that was not followed, a condition, the system or the environment may override the setting. */
function isSure(problem: HistoryProblem, place: SourceLocation | undefined, setup: ShellSetup): boolean {
  const { shell, login, plain } = setup;
  const mayChange = (trace: Trace): boolean => {
    const setAt = trace.steps.findLastIndex(({ file, line }) => file === place?.file && line === place.line);
    return gapsIn(trace).some((gap) => gap.mayChange === 'anything' && gap.step > setAt);
  };
  if (mayChange(login) || mayChange(plain)) return false;
  if (place) return place.certainty === 'always';
  const names = shell.history.fixes[problem.fault]?.match(/\b(?:[A-Z_]{4,}|histappend)\b/g) ?? [];
  const system = (shell.startup.systemFiles ?? []).map((file) => tryReadText(file)?.replace(/#.*/g, '')).join('\n');
  return !names.some((name) => name in process.env || system.includes(name));
}

function findingFor(problem: HistoryProblem, setup: ShellSetup): Problem {
  const { fixes, namesFile, cutsAtOnce } = setup.shell.history;
  const { fault, lines: kept } = problem;
  const place = placeOf(problem, setup);
  const isCause = place && isUserFile(place.file) && (fault !== 'size' || Number(place.value) === kept);
  const own = isCause ? place : undefined;
  const needsFile = namesFile && fault === 'size' && !lookupIn(setup)('HISTFILE') && !historyFileOf(setup);
  const lines = `${needsFile ? `${namesFile}\n` : ''}${problem.fix ?? fixes[fault]}`;
  return {
    check: CHECKS[fault],
    severity: 'advice',
    at: own ?? { file: terminalRc(setup) },
    message: [messageFor(problem), problem.caveat].filter(Boolean).join(' '),
    fix:
      own && fault === 'size' && cutsAtOnce
        ? editCommand(own, `Change the sizes where they are set:\n  ${lines.replace('\n', ' ')}`, setup)
        : addToRc(lines, setup),
  };
}

export function historyPrivacy(setup: ShellSetup): Problem[] {
  const file = historyFileOf(setup);
  if (!file || process.platform === 'win32' || (statOf(file)!.mode & 0o044) === 0) return [];
  const exposed = isReachable(path.dirname(realTarget(file)));
  return [
    {
      check: 'history-readable',
      severity: exposed ? 'warning' : 'advice',
      at: { file },
      message: exposed
        ? 'Other users of this machine can read your history.'
        : 'The history file is readable by other users. Only the permissions of a parent folder protect it.',
      fix: `chmod 600 ${fileWord(file, setup)}`,
    },
  ];
}

function isReachable(folder: string): boolean {
  return (
    ((statOf(folder)?.mode ?? 0) & 0o011) !== 0 &&
    (path.dirname(folder) === folder || isReachable(path.dirname(folder)))
  );
}
