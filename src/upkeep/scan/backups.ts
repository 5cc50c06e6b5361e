import { backupName } from '../../system/backups.ts';
import { within } from '../../system/paths.ts';

/** One file in a backup. */
export interface Copy {
  file: string;
  /** The name of the original, which tells how to read it. */
  name: string;
  bytes: Buffer;
  /** It may hold commands, whatever its name. */
  mayBeShell?: boolean;
}

/** A backup that coach made, which keeps a secret after it is gone from the original. */
export interface ScannableBackup {
  location: string;
  /** For the copy of a single file, its name without leading dots. */
  original: string;
  /** Its files, or none if its secrets were masked when it was made. */
  unmaskedCopies(): Promise<Copy[]>;
}

export function holds({ location }: ScannableBackup, file: string): boolean {
  return within(location, file) !== undefined;
}

/** Whether the backup lies below one of the paths, or is a copy of one of the histories. */
export function concerns({ location, original }: ScannableBackup, paths: string[], histories: string[]): boolean {
  return (
    paths.some((start) => within(start, location) !== undefined) ||
    histories.some((file) => backupName(file) === original)
  );
}
