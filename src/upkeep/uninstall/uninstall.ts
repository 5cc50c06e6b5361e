import fs from 'node:fs';
import path from 'node:path';
import { emptyJournal, type Journal, readJournal } from '../../edits/journal.ts';
import type { Plan } from '../../edits/plan.ts';
import { backupFolder } from '../../system/backups.ts';
import { configFile } from '../../system/config.ts';
import { CoachError, fileError } from '../../system/errors.ts';
import { existingPaths, OWN_FILES, type OwnFile } from '../../system/own-files.ts';
import { coachPath, linkTarget, listNames, statOf, tildePath } from '../../system/paths.ts';
import { BACKUPS, storeFolder } from '../dotfiles/store.ts';
import { removeSettings } from './settings.ts';
import { removeFromShellFiles } from './shell-files.ts';

/** What an uninstall does with coach's own folders. */
export interface OwnData {
  /** The plan shows this list, and nothing else is deleted. */
  removed: (OwnFile & { paths: string[] })[];
  /** The user's own: their settings and their dotfiles backups. */
  kept: { path: string; what: string }[];
}

/** A damaged journal must not stop an uninstall, which can find nearly everything without it. */
export function journalOrEmpty(): Journal {
  try {
    return readJournal();
  } catch (error) {
    if (error instanceof CoachError && error.message.includes('damaged')) return emptyJournal();
    throw error;
  }
}

/** Stages the removal of all that coach added to the user's files. */
export async function stageUninstall(plan: Plan, keepShortcuts: boolean): Promise<void> {
  await removeSettings(plan);
  await removeFromShellFiles(plan, keepShortcuts);
  plan.steps.length = 0;
}

export function ownData(): OwnData {
  const replaced = restoreBackups();
  const kept = [
    { path: storeFolder(undefined), what: 'your dotfiles backups' },
    ...replaced.map((backup) => ({ path: backup, what: 'the files that a restore replaced' })),
    { path: configFile(), what: 'your settings' },
  ];
  return {
    removed: Object.values(OWN_FILES)
      .map((row) => ({ ...row, paths: existingPaths(row) }))
      .filter(({ paths }) => paths.length > 0),
    kept: kept.filter((item) => statOf(item.path)),
  };
}

/** Deletes the listed files, and then each of coach's folders that is empty. */
export function removeOwnData({ removed }: OwnData): void {
  for (const file of removed.flatMap(({ paths }) => paths)) remove(file);
  const subfolders = Object.values(OWN_FILES).map(({ folder, name }) => coachPath(folder, path.dirname(name)));
  for (const folder of [...subfolders, coachPath('STATE'), coachPath('CACHE'), coachPath('CONFIG')])
    if (statOf(folder)?.isDirectory() && !linkTarget(folder) && listNames(folder).length === 0) remove(folder);
}

function remove(file: string): void {
  try {
    fs.rmSync(file, { recursive: true, force: true });
  } catch (error) {
    throw fileError('delete', tildePath(file), error);
  }
}

function restoreBackups(): string[] {
  return listNames(backupFolder()).flatMap((name) => (BACKUPS.name.test(name) ? path.join(backupFolder(), name) : []));
}
