// Replaces several files as one. All new content is first written to temporary files. A record in the state folder then
// marks the set as complete, and the files are renamed into place. After a kill, the next run reads that record: it
// discards an incomplete set, and finishes a complete one. A mounted file cannot be renamed over, so it is written in place.

import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod/mini';
import { sha256 } from '../system/digest.ts';
import { CoachError, errorCode, fileError, succeeds } from '../system/errors.ts';
import { isMountPointError, isPartlyOverwritten, overwrite } from '../system/overwrite.ts';
import { ownPath } from '../system/own-files.ts';
import { linkTarget, statOf, tildePath } from '../system/paths.ts';
import { parseStored, storedVersion } from '../system/stored.ts';
import { readIfPresent } from '../system/text.ts';
import { renameOver, stagingFolder, writeAtomic, writePrivate, writeReplacement } from '../system/write.ts';
import type { StagedFile } from './plan.ts';
import { fromStoredPath, intoThisHome, type PathMap, toStoredPath } from './stored-paths.ts';

const VERSION = 2;

const renameSchema = z.object({
  target: z.string(),
  /** Missing where the target is deleted. */
  temporary: z.optional(z.string()),
  /** The checksum that the target must still have. Missing where it must not exist. */
  sha256Before: z.optional(z.string()),
  /** For a file that grows: how many leading bytes the checksum covers. */
  length: z.optional(z.number()),
});

type Rename = z.infer<typeof renameSchema>;

/** Writes all of the files, or none. The caller holds the lock. */
export function commit(files: StagedFile[]): void {
  if (files.length === 0) return;
  const renames = files.map(renameFor);
  const replaced: StagedFile[] = [];
  let current = files[0]!;
  const forEach = (action: (file: StagedFile, rename: Rename) => void): void => {
    for (const [index, file] of files.entries()) {
      current = file;
      action(file, renames[index]!);
    }
  };
  try {
    savePending(renames, false);
    forEach(prepare);
    forEach((file, rename) => requireUnchanged(file, matches(rename, readIfPresent(rename.target))));
    savePending(renames, true);
    forEach((file, rename) => {
      requireUnchanged(file, replace(rename));
      replaced.push(file);
    });
  } catch (error) {
    for (const file of replaced.reverse()) rollBack(file);
    for (const { backup } of files) if (backup) fs.rmSync(backup, { force: true });
    throw fileError('write', tildePath(current.file), error);
  } finally {
    discard(renames);
  }
}

/** Finishes or discards a commit that was killed, and returns what the user should know. The caller holds the lock. */
export function finishInterrupted(): string[] {
  const pending = readPending();
  if (!pending) return [];
  const isOpen = ({ target, temporary = target }: Rename): boolean =>
    Boolean(statOf(temporary) ?? linkTarget(temporary));
  const skipped = pending.complete
    ? pending.renames.filter(isOpen).filter((rename) => !finishOverwrite(rename) && !replace(rename))
    : [];
  discard(pending.renames);
  if (!pending.complete) return [];
  return [
    'An earlier coach command was interrupted while it wrote your files. Its changes have now been finished.',
    ...skipped.map(({ target }) => `${tildePath(target)} has changed since then, so it was left as it is.`),
  ];
}

function readPending(): { complete: boolean; renames: Rename[] } | undefined {
  const bytes = readIfPresent(ownPath('pending'));
  if (!bytes) return undefined;
  const hasAbsolutePaths = storedVersion(bytes) === 1;
  const { complete, renames } = parseStored(bytes, tildePath(ownPath('pending')), {
    what: 'The record of an interrupted write',
    version: hasAbsolutePaths ? 1 : VERSION,
    schema: z.object({ complete: z.boolean(), renames: z.array(renameSchema) }),
    fix: 'Delete it, and check your start-up files with `coach doctor`.',
  });
  const files = renames.flatMap(({ target, temporary = target }) => [target, temporary]);
  return { complete, renames: mapPaths(renames, hasAbsolutePaths ? intoThisHome(files) : fromStoredPath) };
}

function mapPaths(renames: Rename[], map: PathMap): Rename[] {
  return renames.map(({ target, temporary, ...rest }) => ({
    ...rest,
    target: map(target),
    temporary: temporary && map(temporary),
  }));
}

function renameFor({ target, before, after, grows }: StagedFile, index: number): Rename {
  return {
    target,
    temporary: after && path.join(stagingFolder(path.dirname(target)), `.coach-${process.pid}-${index}.tmp`),
    sha256Before: before && sha256(before),
    length: grows ? before?.length : undefined,
  };
}

function savePending(renames: Rename[], complete: boolean): void {
  writePrivate(
    ownPath('pending'),
    JSON.stringify({ version: VERSION, complete, renames: mapPaths(renames, toStoredPath) }),
  );
}

function discard(renames: Rename[]): void {
  for (const { temporary } of renames)
    if (temporary && statOf(path.dirname(temporary)))
      for (const file of [temporary, oldCopyOf(temporary)]) fs.rmSync(file, { force: true });
  fs.rmSync(ownPath('pending'), { force: true });
}

function prepare(file: StagedFile, { target, temporary }: Rename): void {
  const { before, after, backup, link, isState } = file;
  if (before && backup) writePrivate(backup, before);
  if (!after || !temporary) return;
  fs.mkdirSync(path.dirname(target), { recursive: true, mode: isState ? 0o700 : file.folderMode });
  // Windows may not allow symbolic links.
  if (link === undefined || !succeeds(() => fs.symlinkSync(link, temporary)))
    writeReplacement(temporary, after, statOf(target), { mode: isState ? 0o600 : file.mode });
}

function requireUnchanged({ file }: StagedFile, isUnchanged: boolean): void {
  if (isUnchanged) return;
  throw new CoachError(
    `${tildePath(file)} changed while coach was working, so nothing was written.`,
    'Run the command again.',
  );
}

function matches({ sha256Before, length }: Rename, content: Buffer | undefined): boolean {
  return (content && sha256(content.subarray(0, length))) === sha256Before;
}

/** Returns false, and changes nothing, where the target is no longer as it was read. */
function replace(rename: Rename): boolean {
  const { target, temporary, length } = rename;
  if (temporary && length !== undefined && statOf(target)) return replaceGrowing(rename, temporary);
  // The link's own target may have been deleted by the same commit.
  const isDanglingLink = !temporary && linkTarget(target) !== undefined;
  if (!isDanglingLink && !matches(rename, readIfPresent(target))) return false;
  if (temporary) moveInto(temporary, target);
  else remove(target);
  return true;
}

/** Each read of an open file carries on from the last, and so yields what a shell appended, even after the rename. */
function replaceGrowing(rename: Rename, temporary: string): boolean {
  let descriptor: number | undefined = fs.openSync(rename.target, 'r');
  try {
    const content = fs.readFileSync(descriptor);
    if (!matches(rename, content)) return false;
    const appended = fs.readFileSync(descriptor);
    fs.appendFileSync(temporary, Buffer.concat([content.subarray(rename.length), appended]));
    // Windows refuses to rename over a file that is open.
    if (process.platform === 'win32') {
      fs.closeSync(descriptor);
      descriptor = undefined;
    }
    const wasRenamed = moveInto(temporary, rename.target, content.length + appended.length);
    if (wasRenamed && descriptor !== undefined) fs.appendFileSync(rename.target, fs.readFileSync(descriptor));
    return true;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** Returns false where the target was written in place. `length` is how much of a growing target is replaced. */
function moveInto(temporary: string, target: string, length?: number): boolean {
  try {
    renameOver(temporary, target);
    return true;
  } catch (error) {
    // A bind mount shares a device number with its source and still refuses the rename.
    if (errorCode(error) !== 'EXDEV' && !isMountPointError(error)) throw error;
  }
  const [link, existing] = [linkTarget(temporary), statOf(target)];
  if (existing) writePrivate(oldCopyOf(temporary), fs.readFileSync(target).subarray(0, length));
  if (link) fs.symlinkSync(link, target);
  else writeAtomic(target, fs.readFileSync(temporary), { mode: fs.statSync(temporary).mode & 0o7777, length });
  fs.rmSync(temporary);
  return statOf(target)?.ino !== existing?.ino;
}

/** Holds the target's old content while it may be written in place, even under `--no-backup`. */
function oldCopyOf(temporary: string): string {
  return `${temporary}.old`;
}

/** Completes a write in place that was killed. Returns false where there was none, or the file was edited since. */
function finishOverwrite({ target, temporary }: Rename): boolean {
  if (!temporary || !statOf(oldCopyOf(temporary))) return false;
  const [content, old, data] = [target, oldCopyOf(temporary), temporary].map((file) => readIfPresent(file));
  if (!content || !old || !data) return false;
  if (content.equals(data)) return true;
  if (!isPartlyOverwritten(content, old, data)) return false;
  overwrite(target, data, Math.max(old.length, data.length));
  return true;
}

/** A mounted file cannot be deleted, so it is emptied. */
function remove(target: string): void {
  try {
    fs.unlinkSync(target);
  } catch (error) {
    if (!isMountPointError(error)) throw error;
    fs.truncateSync(target);
  }
}

function rollBack({ target, before, after, grows }: StagedFile): void {
  if (!before) fs.rmSync(target, { force: true });
  else writeAtomic(target, grows ? Buffer.concat([before, fs.readFileSync(target).subarray(after?.length)]) : before);
}
