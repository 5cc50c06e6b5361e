import { type ShellAdvice, unixTools } from '../advice.ts';
import type { HistoryProblem } from '../shell.ts';
import { posixDialect } from './dialect.ts';

export const posixAdvice: ShellAdvice = {
  ...unixTools,
  exportVariable: (name, value) => `export ${name}=${value}`,
  addToPath: (folder, end) =>
    unlessListed('PATH', folder, `export PATH=${end === 'front' ? `${folder}:"$PATH"` : `"$PATH":${folder}`}`),
  // The empty first entry keeps the current folder first, and keeps cd quiet there.
  addToCdPath: (folder) => unlessListed('CDPATH', folder, `CDPATH="\${CDPATH-}":${folder}`),
  // Plain sh cannot parse a function whose name holds a dash, but takes such an alias.
  defineFunction: (name, lines) => `alias ${name}=${posixDialect.quote(lines.join(' && '))}`,
  lastArgumentKey: 'Alt-. (or Esc, then .)',
  enterVenv: 'source .venv/bin/activate',
  historySearchKey: 'Ctrl-R',
  clearKey: 'Ctrl-L',
  redoWithSudo: { how: 'sudo !!', keys: 8 },
};

export function unlessListed(variable: string, folder: string, code: string): string {
  return `case ":\${${variable}-}:" in *:${folder}:*) ;; *) ${code} ;; esac`;
}

/** A prompt hook that lists the folder after a change. It preserves the exit status, since a prompt may show it. */
export function listingHook(name: string, list: string): string {
  return [
    `${name}() {`,
    '  local code=$?',
    `  [ "\${${name}_in:-$PWD}" = "$PWD" ] || ${list}`,
    `  ${name}_in=$PWD`,
    '  return $code',
    '}',
  ].join('\n');
}

/**
 * Sets `variable` to the branch in brackets, with a star for changed or new files. git takes no lock for it, and does not
 * start the file monitor that a downloaded repository's own config may name.
 */
export function gitStateHook(name: string, variable: string): string {
  return [
    `${name}() {`,
    `  local code=$? branch dirty; ${variable}=`,
    '  branch=$(git branch --show-current 2>/dev/null) || return $code',
    '  dirty=$(git -c core.fsmonitor= --no-optional-locks status -s 2>/dev/null)',
    `  ${variable}="(\${branch:-detached}\${dirty:+*}) "; return $code`,
    '}',
  ].join('\n');
}

/** The smallest history that still shows weekly habits. */
const ENOUGH_LINES = 10_000;

/** A problem for the smallest history limit, if that is too small. An empty or negative value means no limit. */
export function sizeProblem(limits: Record<string, string>): HistoryProblem[] {
  return Object.entries(limits)
    .filter(([, text]) => /^\d+$/.test(text) && Number(text) < ENOUGH_LINES)
    .map(([setting, text]) => ({ fault: 'size' as const, setting, lines: Number(text) }))
    .sort((a, b) => a.lines - b.lines)
    .slice(0, 1);
}
