import fs from 'node:fs';
import path from 'node:path';
import { attempt, CoachError, errorCode, fileError, succeeds } from './errors.ts';
import { isMountPointError, overwrite } from './overwrite.ts';
import { coachPath, IS_WINDOWS, listNames, missingFolders, realTarget, statOf, tildePath } from './paths.ts';

export interface WriteOptions {
  /** Without it an existing file keeps its mode and a new one follows the umask. */
  mode?: number;
  folderMode?: number;
  /** The file can be made again, so there is no waiting for the disk. */
  disposable?: boolean;
  /** Where a file is written in place: how many leading bytes are replaced. The default is all. */
  length?: number;
}

/** A temporary file, or a folder made by `mkdtemp`. The group is the id of the process that owns it. */
const TEMPORARY_NAME = /^\.coach-(\d+)(?:\.tmp|-\w{6})$/;

const RENAME_TRIES = 40;
const RENAME_RETRY_MS = 50;

/**
 * Replaces a file in one step, through any symbolic link. After a failure or a kill it is either old or new.
 * A mounted file can only be written in place, so there a kill can leave a mix of both.
 */
export function writeAtomic(file: string, data: string | Uint8Array, options: WriteOptions = {}): void {
  try {
    const target = realTarget(file);
    const existing = fs.statSync(target, { throwIfNoEntry: false });
    if (existing) requireReplaceable(file, existing, options);
    const folder = path.dirname(target);
    fs.mkdirSync(folder, { recursive: true, mode: options.folderMode });
    const staging = stagingFolder(folder);
    try {
      replace(target, staging, data, existing, options);
    } catch (error) {
      // A bind mount shares a device number with its source and still refuses the rename.
      if (errorCode(error) !== 'EXDEV') throw error;
      replace(target, folder, data, existing, options);
    }
  } catch (error) {
    throw fileError('write', tildePath(file), error);
  }
}

/** Writes a file that only its owner can read, in folders that only the owner can enter. */
export function writePrivate(file: string, data: string | Uint8Array, options: WriteOptions = {}): void {
  writeAtomic(file, data, { ...options, mode: 0o600, folderMode: 0o700 });
}

/** Throws the error that a write to `file` would meet, as far as that can be told without writing. */
export function requireWritable(file: string): void {
  try {
    const target = realTarget(file);
    const existing = fs.statSync(target, { throwIfNoEntry: false });
    if (existing) requireReplaceable(file, existing, {});
    fs.accessSync(path.dirname(missingFolders(target)[0] ?? target), fs.constants.W_OK);
  } catch (error) {
    throw fileError('write', tildePath(file), error);
  }
}

export function isWritable(file: string): boolean {
  return succeeds(() => requireWritable(file));
}

function requireReplaceable(file: string, existing: fs.Stats, { mode }: WriteOptions): void {
  if (!existing.isFile())
    throw new CoachError(`Cannot write ${tildePath(file)}: it is not a regular file.`, 'Name a file.');
  if (mode === undefined && (existing.mode & 0o200) === 0) {
    throw new CoachError(
      `Cannot write ${tildePath(file)}: it is read-only.`,
      `Run \`${IS_WINDOWS ? 'attrib -r' : 'chmod u+w'}\` on it, or choose another file.`,
    );
  }
  if (isMountedReadOnly(file))
    throw new CoachError(
      `Cannot write ${tildePath(file)}: it is mounted read-only.`,
      'Change it where it is mounted from, or choose another file.',
    );
}

function isMountedReadOnly(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.W_OK);
    return false;
  } catch (error) {
    return errorCode(error) === 'EROFS';
  }
}

// A `.bashrc.d` loader would source a temporary file that a kill left behind, so it is made in the state
// folder wherever a rename can reach the target from there. write-file-atomic always puts it beside the target.
export function stagingFolder(folder: string): string {
  const state = coachPath('STATE');
  const existing = path.dirname(missingFolders(path.join(folder, 'file'))[0] ?? path.join(folder, 'file'));
  return statOf(state)?.dev === statOf(existing)?.dev ? state : folder;
}

function replace(
  target: string,
  staging: string,
  data: string | Uint8Array,
  existing: fs.Stats | undefined,
  options: WriteOptions,
): void {
  removeAbandoned(staging);
  const temporary = path.join(staging, `.coach-${process.pid}.tmp`);
  try {
    writeReplacement(temporary, data, existing, options);
    renameOver(temporary, target);
  } catch (error) {
    try {
      if (!isMountPointError(error)) throw error;
      if (options.mode !== undefined && options.mode !== (existing!.mode & 0o7777)) fs.chmodSync(target, options.mode);
      overwrite(target, Buffer.from(data), options.length);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  }
}

/** Windows refuses a rename while a file is open, as it often is for a moment in a virus scanner or in OneDrive. */
export function renameOver(from: string, to: string): void {
  for (let triesLeft = IS_WINDOWS ? RENAME_TRIES : 1; ; ) {
    try {
      fs.renameSync(from, to);
      return;
    } catch (error) {
      if (--triesLeft === 0 || !/^E(?:PERM|ACCES|BUSY)$/.test(errorCode(error) ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RENAME_RETRY_MS);
    }
  }
}

/** Writes a new file that is to take the place of `existing`, with its owner and mode. */
export function writeReplacement(
  file: string,
  data: string | Uint8Array,
  existing: fs.Stats | undefined,
  options: WriteOptions,
): void {
  const mode = options.mode ?? (existing && existing.mode & 0o7777);
  const descriptor = fs.openSync(file, 'wx', mode === undefined ? 0o666 : 0o600);
  try {
    fs.writeFileSync(descriptor, data);
    // Only root may give a file away. For anyone else, the new file stays their own.
    if (existing) attempt(() => fs.fchownSync(descriptor, existing.uid, existing.gid));
    if (mode !== undefined) fs.fchmodSync(descriptor, mode);
    if (!options.disposable) fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Removes the temporary files and folders that a killed coach left behind. */
export function removeAbandoned(folder: string): void {
  for (const name of listNames(folder)) {
    const pid = Number(TEMPORARY_NAME.exec(name)?.[1]);
    // A file with this process's id is from an earlier process, but a folder may still be in use.
    const isAbandoned = pid === process.pid ? name.endsWith('.tmp') : pid > 0 && !isRunning(pid);
    if (isAbandoned) fs.rmSync(path.join(folder, name), { recursive: true, force: true });
  }
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}
