import fs from 'node:fs';
import path from 'node:path';
import { fileError } from '../../system/errors.ts';
import { statOf, tildePath } from '../../system/paths.ts';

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
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(file, 'r');
    const head = Buffer.alloc(HEAD_BYTES);
    return head.subarray(0, fs.readSync(descriptor, head));
  } catch (error) {
    throw fileError('read', tildePath(file), error);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}
