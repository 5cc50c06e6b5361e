// A home may be copied or moved, so the journal and the record of a pending write name each file from a base folder.

import path from 'node:path';
import { rcFileOf, readSetup } from '../core/startup/setup.ts';
import { SHELLS } from '../shells/index.ts';
import { ownPath } from '../system/own-files.ts';
import { coachPath, homePath, realTarget, statOf, within, xdgPath } from '../system/paths.ts';

export type PathMap = (file: string) => string;

/** The group is the home, in a path that coach uses by default. A history is no sign of one: it often lies elsewhere. */
const DEFAULT_PATH =
  /^(.*?)[/\\](?:\.(?:config|local|ssh)[/\\]|Documents[/\\]\w*PowerShell[/\\]|\.(?:bashrc|bash_profile|bash_aliases|zshrc|gitconfig)$)/;

/** The first that holds a file is used. `$REAL_HOME` differs from `~` where the home is reached through a link. */
function baseFolders(): [name: string, folder: string][] {
  return [
    ['$STATE', coachPath('STATE')],
    ['~', homePath()],
    ['$REAL_HOME', realTarget(homePath())],
  ];
}

/** A file outside the base folders keeps its absolute path. */
export function toStoredPath(file: string): string {
  for (const [name, folder] of baseFolders()) {
    const relative = within(folder, file);
    if (relative !== undefined) return [name, ...relative.split(path.sep)].join('/');
  }
  return file;
}

export function fromStoredPath(stored: string): string {
  const [first, ...rest] = stored.split('/');
  const base = baseFolders().find(([name]) => name === first);
  return base ? path.join(base[1], ...rest) : stored;
}

/** For the absolute paths of an older format: maps those that lie in another home to the same place in this one. */
export function intoThisHome(files: string[]): PathMap {
  const own = [...baseFolders().map(([, folder]) => folder), xdgPath('CONFIG')];
  const isOwn = (file: string): boolean => own.some((folder) => within(folder, file) !== undefined);
  const outside = [...new Set(files)].filter((file) => !isOwn(file));
  const inUse = outside.length > 0 ? configuredFiles() : [];
  const homes = outside
    .filter((file) => !inUse.includes(realTarget(file)))
    .flatMap((file) => homeWithJournal(file) ?? DEFAULT_PATH.exec(file)?.[1] ?? [])
    .filter(Boolean)
    .sort((a, b) => a.length - b.length);
  return (file) => {
    const home = isOwn(file) ? undefined : homes.find((folder) => within(folder, file) !== undefined);
    return home ? homePath(path.relative(home, file)) : file;
  };
}

/** Files that a setting such as ZDOTDIR may have placed outside the home. */
function configuredFiles(): string[] {
  const files = [...SHELLS.map((shell) => rcFileOf(readSetup(shell))), process.env.GIT_CONFIG_GLOBAL ?? []];
  return files.flat().map((file) => realTarget(file));
}

/** The nearest folder above `file` that has a journal of its own. */
function homeWithJournal(file: string): string | undefined {
  const folder = path.dirname(file);
  if (folder === file) return undefined;
  const journal = path.join(folder, '.local/state/coach', path.basename(ownPath('journal')));
  return statOf(journal) ? folder : homeWithJournal(folder);
}
