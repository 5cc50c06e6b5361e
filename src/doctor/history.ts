import path from 'node:path';
import { realTarget, statOf } from '../files/paths.ts';
import { HISTORY_FIXES } from '../history/advice.ts';
import { historyFileOf } from '../history/locate.ts';
import { isUsersOwn } from '../startup/ownership.ts';
import { rcFileOf, type Setup, settingOf } from '../startup/setup.ts';
import type { Place } from '../startup/trace.ts';
import { type Finding, fixesFor } from './finding.ts';

type Problem = [kind: keyof typeof HISTORY_FIXES, message: string, place?: Place];

const ENOUGH = 10_000;
const CHECKS = {
  size: 'history-short',
  timestamps: 'history-no-timestamps',
  duplicates: 'history-erases-duplicates',
  append: 'history-not-appended',
};
const NO_STAMPS: Problem = ['timestamps', 'The history has no timestamps, so reports cannot compare weeks.'];
const ERASED = 'Older duplicates are erased, so your most used commands count only once.';
const OVERWRITTEN = 'Each shell overwrites the history as it exits, which loses what other windows typed.';

/** The last time that an option is switched, by `shopt` or `setopt`. zsh ignores case and underscores in names. */
function optionOf({ login, plain }: Setup, name: string): (Place & { on: boolean }) | undefined {
  const normal = (text: string): string => text.toLowerCase().replaceAll('_', '');
  return [...login.steps, ...plain.steps]
    .flatMap((step) => {
      const [program = '', ...args] = step.argv;
      const given = /^(?:shopt|setopt|unsetopt)$/.test(program)
        ? args.map(normal).findLast((arg) => arg === name || arg === `no${name}`)
        : undefined;
      return given
        ? [{ ...step, on: (program === 'shopt' ? args.includes('-s') : program === 'setopt') === (given === name) }]
        : [];
    })
    .at(-1);
}

/** An empty or negative size means no limit in bash. */
function tooShort(setup: Setup, sizes: Record<string, number | string>): Problem[] {
  const limits = Object.entries(sizes).map(([name, fallback]) => {
    const place = settingOf(setup, name);
    const text =
      place?.value ??
      (typeof fallback === 'string' ? settingOf(setup, fallback)?.value : undefined) ??
      (typeof fallback === 'number' ? String(fallback) : '');
    return { place, size: /^\d+$/.test(text) ? Number(text) : Number.POSITIVE_INFINITY };
  });
  const least = limits.reduce((a, b) => (b.size < a.size ? b : a));
  return least.size < ENOUGH
    ? [['size', `The history is cut to ${least.size} lines, too few to show weekly habits.`, least.place]]
    : [];
}

function bashProblems(setup: Setup): Problem[] {
  const control = settingOf(setup, 'HISTCONTROL');
  const append = optionOf(setup, 'histappend');
  const appendsAtPrompt = [...setup.login.assignments, ...setup.plain.assignments].some(
    ({ name, values }) => name === 'PROMPT_COMMAND' && values.join().includes('history -a'),
  );
  return [
    ...tooShort(setup, { HISTSIZE: 500, HISTFILESIZE: 'HISTSIZE' }),
    ...(settingOf(setup, 'HISTTIMEFORMAT') ? [] : [NO_STAMPS]),
    ...(control?.value.includes('erasedups') ? [['duplicates', ERASED, control] as Problem] : []),
    ...(append?.on || appendsAtPrompt ? [] : [['append', OVERWRITTEN, append] as Problem]),
  ];
}

function zshProblems(setup: Setup): Problem[] {
  const on = (...names: string[]): Place | undefined =>
    names.map((name) => optionOf(setup, name)).find((option) => option?.on);
  const erases = on('histignorealldups', 'histsavenodups');
  const append = optionOf(setup, 'appendhistory');
  return [
    ...tooShort(setup, { SAVEHIST: 0, HISTSIZE: 30 }),
    ...(on('extendedhistory', 'sharehistory') ? [] : [NO_STAMPS]),
    ...(erases ? [['duplicates', ERASED, erases] as Problem] : []),
    ...(append?.on === false && !on('incappendhistory', 'incappendhistorytime', 'sharehistory')
      ? [['append', OVERWRITTEN, append] as Problem]
      : []),
  ];
}

export function historySettings(setup: Setup): Finding[] {
  const { shell } = setup;
  const rc = rcFileOf(setup);
  const { append, edit } = fixesFor(setup);
  return (shell === 'bash' ? bashProblems(setup) : shell === 'zsh' ? zshProblems(setup) : []).map(
    ([kind, message, place]) => {
      const own = place && isUsersOwn(place.file) ? place : undefined;
      const needsFile = shell === 'zsh' && kind === 'size' && !settingOf(setup, 'HISTFILE') && !historyFileOf(setup);
      const lines = `${needsFile ? 'HISTFILE=~/.zsh_history\n' : ''}${HISTORY_FIXES[kind][shell]}`;
      // bash cuts the file the moment that a small size is assigned, so a later, larger one comes too late.
      const fix =
        own && kind === 'size' && shell === 'bash'
          ? edit(own, `Change the sizes where they are set:\n  ${lines.replace('\n', ' ')}`)
          : append(lines, rc);
      return { check: CHECKS[kind], severity: 'advice', file: own?.file ?? rc, line: own?.line ?? null, message, fix };
    },
  );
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
