import path from 'node:path';
import { realTarget, statOf } from '../files/paths.ts';
import { historyFileOf } from '../history/locate.ts';
import type { HistoryProblem } from '../shells/shell.ts';
import { isUsersOwn } from '../startup/ownership.ts';
import { optionOf, rcFileOf, type Setup, settingOf } from '../startup/setup.ts';
import { type Finding, fixesFor } from './finding.ts';

const CHECKS = {
  size: 'history-short',
  timestamps: 'history-no-timestamps',
  duplicates: 'history-erases-duplicates',
  append: 'history-not-appended',
};
function messageFor({ fault, lines }: HistoryProblem): string {
  return {
    size: `The history is cut to ${lines} lines, too few to show weekly habits.`,
    timestamps: 'The history has no timestamps, so reports cannot compare weeks.',
    duplicates: 'Older duplicates are erased, so your most used commands count only once.',
    append: 'Each shell overwrites the history as it exits, which loses what other windows typed.',
  }[fault];
}

export function historySettings(setup: Setup): Finding[] {
  const { problems, fixes, namesFile, cutsAtOnce } = setup.shell.history;
  const rc = rcFileOf(setup);
  const { append, edit } = fixesFor(setup);
  const found = problems?.({
    variable: (name) => settingOf(setup, name)?.value,
    option: (name) => optionOf(setup, name)?.on,
  });
  // Code that could not be followed may set whatever no line that was read sets.
  const isWhole = setup.login.unresolved.length + setup.plain.unresolved.length === 0;
  return (found ?? []).flatMap((problem): Finding | [] => {
    const { fault, setting = '' } = problem;
    const place = settingOf(setup, setting) ?? optionOf(setup, setting);
    if (!place && !isWhole) return [];
    const own = place && isUsersOwn(place.file) ? place : undefined;
    const needsFile = namesFile && fault === 'size' && !settingOf(setup, 'HISTFILE') && !historyFileOf(setup);
    const lines = `${needsFile ? `${namesFile}\n` : ''}${fixes[fault]}`;
    const fix =
      own && fault === 'size' && cutsAtOnce
        ? edit(own, `Change the sizes where they are set:\n  ${lines.replace('\n', ' ')}`)
        : append(lines, rc);
    return {
      check: CHECKS[fault],
      severity: 'advice',
      file: own?.file ?? rc,
      line: own?.line ?? null,
      message: messageFor(problem),
      fix,
    };
  });
}

export function historyPrivacy(setup: Setup): Finding[] {
  const file = historyFileOf(setup);
  if (!file || process.platform === 'win32' || (statOf(file)!.mode & 0o044) === 0) return [];
  const exposed = isReachable(path.dirname(realTarget(file)));
  return [
    {
      check: 'history-readable',
      severity: exposed ? 'warning' : 'advice',
      file,
      line: null,
      message: exposed
        ? 'Other users of this machine can read your history.'
        : 'The history is readable by others; only a folder above it keeps them out.',
      fix: `chmod 600 ${fixesFor(setup).path(file)}`,
    },
  ];
}

function isReachable(folder: string): boolean {
  return (
    ((statOf(folder)?.mode ?? 0) & 0o011) !== 0 &&
    (path.dirname(folder) === folder || isReachable(path.dirname(folder)))
  );
}
