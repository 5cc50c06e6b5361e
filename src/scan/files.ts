import fs from 'node:fs';
import path from 'node:path';
import { fileError } from '../files/errors.ts';
import { statOf, tildePath } from '../files/paths.ts';

const SKIPPED_FOLDERS = new Set(['.git', 'node_modules']);

/** The regular files at or below a path. Links to folders are not followed, so no loop can form. */
export function* filesBelow(start: string, unreadable: (error: Error) => void): Generator<string> {
  if (!statOf(start)?.isDirectory()) {
    yield start;
    return;
  }
  let entries: fs.Dirent[] = [];
  try {
    entries = fs.readdirSync(start, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    unreadable(fileError('read', tildePath(start), error));
  }
  for (const entry of entries) {
    const file = path.join(start, entry.name);
    if (entry.isDirectory()) yield* SKIPPED_FOLDERS.has(entry.name) ? [] : filesBelow(file, unreadable);
    else if (statOf(file)?.isFile()) yield file;
  }
}
