import path from 'node:path';
import { CoachError } from '../files/errors.ts';
import { homePath, statOf, tildePath, xdgPath } from '../files/paths.ts';
import { loginShell, SHELLS, type Shell, shellOfFile } from '../shell/shells.ts';
import { isKnown } from '../startup/expand.ts';
import { filesIn } from '../startup/order.ts';
import { rcFileOf, readSetup, type Setup, settingOf } from '../startup/setup.ts';

export interface Located {
  file: string;
  shell: Shell;
}

/** The history of the shell asked for; else the login shell's; else whichever shell's was written last. */
export function locateHistory(asked: Shell | undefined): Located {
  const preferred = asked ?? loginShell();
  const looked: string[] = [];
  const find = (shell: Shell): Located[] => {
    const groups = candidates(readSetup(shell));
    looked.push(...groups.flat());
    const file = groups.map(newest).find(Boolean);
    return file ? [{ file, shell }] : [];
  };
  const [own] = preferred ? find(preferred) : [];
  if (own && (asked || statOf(own.file)!.size > 0)) return own;
  const others = asked ? [] : SHELLS.filter((shell) => shell !== preferred).flatMap(find);
  const file = newest(others.map((other) => other.file));
  const found = others.find((other) => other.file === file) ?? own;
  if (found) return found;
  const places = [...new Set(looked)].map((place) => `\n  ${tildePath(place)}`).join('');
  throw new CoachError(
    `No ${asked ? `${asked} ` : ''}history file was found. Looked in:${places}`,
    'Name one with --history-file FILE, or try --demo.',
  );
}

/** Every history on the machine for the shell asked for, or for any: a secret in an old one is exposed all the same. */
export function allHistories(asked: Shell | undefined): string[] {
  const files = (asked ? [asked] : SHELLS)
    .flatMap((shell) => candidates(readSetup(shell)).flat())
    .filter((file) => statOf(file)?.isFile());
  return files.length > 0 ? [...new Set(files)] : [locateHistory(asked).file];
}

/** The file that a shell's history is in, where there is one. */
export function historyFileOf(setup: Setup): string | undefined {
  return candidates(setup).map(newest).find(Boolean);
}

/** Groups of paths, the most telling group first. */
function candidates(setup: Setup): string[][] {
  const { shell } = setup;
  if (shell === 'fish')
    return [[xdgPath('DATA', 'fish', `${settingOf(setup, 'fish_history')?.value || 'fish'}_history`)]];
  if (shell === 'powershell') {
    const roaming =
      process.env.APPDATA && path.join(process.env.APPDATA, 'Microsoft', 'Windows', 'PowerShell', 'PSReadLine');
    const folders = [...(roaming ? [roaming] : []), xdgPath('DATA', 'powershell', 'PSReadLine')];
    return [
      folders.flatMap((folder) => [path.join(folder, 'ConsoleHost_history.txt'), ...filesIn(folder, '_history.txt')]),
    ];
  }
  const zshFolders = [path.dirname(rcFileOf(setup)), homePath()];
  const usual =
    shell === 'bash'
      ? [homePath('.bash_history')]
      : zshFolders.flatMap((folder) =>
          ['.zsh_history', '.histfile', '.zhistory'].map((name) => path.join(folder, name)),
        );
  const set = settingOf(setup, 'HISTFILE')?.value;
  return [set && isKnown(set) ? [path.resolve(homePath(), set)] : [], exportedFile(shell), usual];
}

/** An exported HISTFILE may be another shell's, or the per-window copy that macOS Terminal keeps. */
function exportedFile(shell: Shell): string[] {
  const file = process.env.HISTFILE;
  if (!file || /_sessions[/\\]/.test(file)) return [];
  return (shellOfFile(file) ?? loginShell() ?? shell) === shell ? [path.resolve(file)] : [];
}

/** The most recently written of the files that exist, preferring one that is not empty. */
function newest(files: string[]): string | undefined {
  const rank = (file: string): number => (statOf(file)!.size > 0 ? statOf(file)!.mtimeMs : 0);
  return files.filter((file) => statOf(file)?.isFile()).sort((a, b) => rank(b) - rank(a))[0];
}
