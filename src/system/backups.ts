import path from 'node:path';
import { fileStamp } from './dates.ts';
import { ownPath } from './own-files.ts';
import { statOf } from './paths.ts';

export function backupFolder(): string {
  return path.resolve(ownPath('backups'));
}

/** The name of a backup without its time stamp. */
export function backupName(file: string): string {
  return path.basename(file).replace(/^\.+/, '');
}

/** Splits the file name of a backup into its `backupName` and its time stamp, if it has one. */
export function parseBackupName(name: string): { original: string; stamp?: string } {
  const [, original = name, stamp] = /^(.*)\.(\d{14})(?:-\d+)?$/.exec(name) ?? [];
  return { original, stamp };
}

/** A path for a backup of `file` that neither exists nor is among `reserved`. */
export function freeBackupPath(file: string, reserved: Set<string>): string {
  const base = path.join(backupFolder(), `${backupName(file)}.${fileStamp(new Date())}`);
  let backup = base;
  for (let copy = 2; reserved.has(backup) || statOf(backup); copy++) backup = `${base}-${copy}`;
  return backup;
}
