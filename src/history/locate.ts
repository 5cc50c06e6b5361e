import path from 'node:path';
import { CoachError } from '../files/errors.ts';
import { homePath, statOf, tildePath, xdgPath } from '../files/paths.ts';
import { loginShell, SHELLS, type Shell, shellOfFile } from '../shell/shells.ts';
import { isKnown } from '../startup/expand.ts';
import { filesIn } from '../startup/order.ts';
import { rcFileOf, readSetup, type Setup, settingOf } from '../startup/setup.ts';
import { atuinFile, nushellFiles, usesNushell, writtenAt } from './other-sources.ts';

export interface Located {
  file: string;
  /** Undefined for Nushell, for which coach writes no code. */
  shell?: Shell;
}

/**
 * The shell's own history: that of the shell asked for; else the login shell's; else whichever was written last.
 * `looked` collects the paths that were tried.
 */
export function locateHistory(asked: Shell | undefined, looked: string[]): Located | undefined {
  const preferred = asked ?? (usesNushell() ? 'nushell' : loginShell());
  const find = (shell: Shell | 'nushell'): Located[] => {
    const groups = shell === 'nushell' ? [nushellFiles()] : candidates(readSetup(shell));
    looked.push(...groups.flat());
    const file = groups.map(newest).find(Boolean);
    return file ? [{ file, shell: shell === 'nushell' ? undefined : shell }] : [];
  };
  const [own] = preferred ? find(preferred) : [];
  if (asked || (own && writtenAt(own.file) > 0)) return own;
  const others = [...SHELLS, 'nushell' as const].filter((shell) => shell !== preferred).flatMap(find);
  const file = newest(others.map((other) => other.file));
  return others.find((other) => other.file === file) ?? own;
}

export function noHistory(asked: Shell | undefined, looked: string[]): CoachError {
  const places = [...new Set([...looked, atuinFile()])].map((place) => `\n  ${tildePath(place)}`).join('');
  return new CoachError(
    `No ${asked ? `${asked} ` : ''}history file was found. Looked in:${places}`,
    'Name one with --history-file FILE, or try --demo.',
  );
}

/** Where the shell asked for, or any, might keep its history. */
export function textHistoryPaths(asked?: Shell): string[] {
  return [...new Set((asked ? [asked] : SHELLS).flatMap((shell) => candidates(readSetup(shell)).flat()))];
}

/** Every history on the machine for the shell asked for, or for any: a secret in an old one is exposed all the same. */
export function allHistories(asked: Shell | undefined): string[] {
  const looked = [...textHistoryPaths(asked), ...(asked ? [] : nushellFiles()), atuinFile()];
  const files = [...new Set(looked)].filter((file) => statOf(file)?.isFile());
  if (files.length === 0) throw noHistory(asked, looked);
  return files;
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
  return files.filter((file) => statOf(file)?.isFile()).sort((a, b) => writtenAt(b) - writtenAt(a))[0];
}
