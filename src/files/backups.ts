import path from 'node:path';
import { fileStamp } from './dates.ts';
import { coachPath, statOf } from './paths.ts';
import { writePrivate } from './write.ts';

/** Keeps a private copy of `bytes` in the state folder and returns its path. */
export function saveBackup(file: string, bytes: Uint8Array): string {
  const base = coachPath('STATE', 'backups', `${path.basename(file).replace(/^\.+/, '')}.${fileStamp(new Date())}`);
  let backup = base;
  for (let copy = 2; statOf(backup); copy++) backup = `${base}-${copy}`;
  writePrivate(backup, bytes);
  return backup;
}
