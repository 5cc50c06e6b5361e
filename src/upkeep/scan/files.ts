import fs from 'node:fs';
import path from 'node:path';
import { readRange } from '../../core/history/tail.ts';
import { backupName } from '../../system/backups.ts';
import { fileError } from '../../system/errors.ts';
import { statOf, tildePath, within } from '../../system/paths.ts';

const SKIPPED_FOLDERS = new Set(['.git', 'node_modules']);
const HEAD_BYTES = 8192;

/** What a scan did not read. */
export interface SkippedFiles {
  /** What should have been read, each with the reason why it was not. */
  unread: { file: string; reason: string }[];
  /** What no scan of a folder reads: binary files, `.git` and `node_modules`. */
  passedOver: string[];
}

/** The regular files at or below a path. Links to folders are not followed, so no loop can form. */
export function* filesBelow(start: string, skipped: SkippedFiles): Generator<string> {
  if (!statOf(start)?.isDirectory()) {
    yield start;
    return;
  }
  let entries: fs.Dirent[] = [];
  try {
    entries = fs.readdirSync(start, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    skipped.unread.push({ file: start, reason: fileError('read', tildePath(start), error).message });
  }
  for (const entry of entries) {
    const file = path.join(start, entry.name);
    if (entry.isFile() || statOf(file)?.isFile()) yield file;
    else if (entry.isDirectory() && !SKIPPED_FOLDERS.has(entry.name)) yield* filesBelow(file, skipped);
    else if (statOf(file)?.isDirectory()) skipped.passedOver.push(file);
  }
}

/** Enough of a file to tell whether it is text. */
export function headOf(file: string): Buffer {
  return readRange(file, 0, HEAD_BYTES);
}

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
