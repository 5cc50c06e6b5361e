import path from 'node:path';
import { coachPath, statOf } from './paths.ts';
import { writePrivate } from './write.ts';

/** Local time as YYYYMMDDHHMMSS. */
export function fileStamp(date: Date): string {
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().replace(/\D/g, '').slice(0, 14);
}

/** Keeps a private copy of `bytes` in the state folder and returns its path. */
export function saveBackup(file: string, bytes: Uint8Array): string {
  const base = coachPath('STATE', 'backups', `${path.basename(file).replace(/^\.+/, '')}.${fileStamp(new Date())}`);
  let backup = base;
  for (let copy = 2; statOf(backup); copy++) backup = `${base}-${copy}`;
  writePrivate(backup, bytes);
  return backup;
}
