// The files of the record, to which the hooks append each command. The hooks write only while the live file exists.

import fs from 'node:fs';
import type { Shell } from '../../shells/shell.ts';
import { attempt, fileError, succeeds } from '../../system/errors.ts';
import { ownPath } from '../../system/own-files.ts';
import { coachPath, statOf, tildePath } from '../../system/paths.ts';
import { readIfPresent } from '../../system/text.ts';
import { renameOver, writePrivate } from '../../system/write.ts';

/** About 10,000 commands. A hook waits while the live file and the old one are read. */
export const MAX_RECORD_BYTES = 1 << 20;

const liveFile = ({ name }: Shell): string => ownPath('record', name);
const oldFile = ({ name }: Shell): string => ownPath('record', `${name}.old`);

/** The files that hold rows, oldest first. */
export function recordFiles(shell: Shell): string[] {
  const [old, live] = [oldFile(shell), liveFile(shell)].map((file) => statOf(file));
  // In the middle of a rotation, both names are links to one file.
  const isRotating = old?.ino === live?.ino && old?.size === live?.size;
  return [...(old?.size && !isRotating ? [oldFile(shell)] : []), ...(live?.size ? [liveFile(shell)] : [])];
}

/** The hooks' files that hold commands. */
export function hookFiles(shell: Shell): string[] {
  return [...recordFiles(shell), ownPath('corrections', shell.name)].filter(statOf);
}

export function isRecording(shell: Shell): boolean {
  return statOf(liveFile(shell)) !== undefined;
}

export function startRecording(shell: Shell): void {
  if (!isRecording(shell)) writePrivate(liveFile(shell), '');
}

/** Stops open shells too. The rows so far move to the old file, where they are still read. */
export function stopRecording(shell: Shell): void {
  const rows = recordFiles(shell).flatMap((file) => readIfPresent(file) ?? []);
  if (rows.length > 0) writePrivate(oldFile(shell), Buffer.concat(rows).subarray(-2 * MAX_RECORD_BYTES));
  try {
    fs.rmSync(liveFile(shell), { force: true });
  } catch (error) {
    throw fileError('delete', tildePath(liveFile(shell)), error);
  }
}

/** Replaces the old file with a full live one. A failure is left for the next run, since no command depends on this. */
export function rotateRecord(shell: Shell): void {
  const isFull = (file: string): boolean => (statOf(file)?.size ?? 0) > MAX_RECORD_BYTES;
  const live = liveFile(shell);
  if (!isFull(live)) return;
  // A rename would leave a moment without the live file. A link also gets a row that is being written just now.
  const link = coachPath('STATE', `.coach-${process.pid}-0.tmp`);
  attempt(() => {
    if (!succeeds(() => fs.linkSync(live, link))) fs.copyFileSync(live, link);
    // Another coach may have rotated it meanwhile.
    if (!isFull(link)) return;
    renameOver(link, oldFile(shell));
    writePrivate(live, '', { disposable: true });
  });
  attempt(() => fs.rmSync(link, { force: true }));
}
