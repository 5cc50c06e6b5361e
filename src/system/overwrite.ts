// A file that is a mount point, as one that is bound into a container, cannot be renamed over or deleted.

import fs from 'node:fs';
import { errorCode } from './errors.ts';
import { IS_WINDOWS } from './paths.ts';

export function isMountPointError(error: unknown): boolean {
  return !IS_WINDOWS && errorCode(error) === 'EBUSY';
}

/**
 * Writes `data` in place of a file's first `length` bytes, or of all of them. What follows those bytes is kept, as
 * a shell may have appended it. A write that fails, as on a full disk, puts the old content back.
 */
export function overwrite(file: string, data: Uint8Array, length?: number): void {
  const descriptor = fs.openSync(file, 'r+');
  try {
    const old = fs.readFileSync(descriptor);
    try {
      const content = Buffer.concat([data, old.subarray(length ?? old.length)]);
      writeAt(descriptor, content, 0);
      // This read carries on from the first one, and so yields what was appended during the write.
      const appended = content.length <= old.length ? fs.readFileSync(descriptor) : Buffer.alloc(0);
      writeAt(descriptor, appended, content.length);
      if (content.length < old.length) fs.ftruncateSync(descriptor, content.length + appended.length);
      fs.fsyncSync(descriptor);
    } catch (error) {
      fs.ftruncateSync(descriptor, old.length);
      writeAt(descriptor, old, 0);
      throw error;
    }
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Whether `content` is what an `overwrite` of `old` with `data` can leave when it is killed. */
export function isPartlyOverwritten(content: Buffer, old: Buffer, data: Buffer): boolean {
  const covered = content.subarray(0, Math.max(old.length, data.length));
  return content.length >= old.length && covered.every((byte, at) => byte === old[at] || byte === data[at]);
}

function writeAt(descriptor: number, data: Uint8Array, position: number): void {
  for (let done = 0; done < data.length; )
    done += fs.writeSync(descriptor, data, done, data.length - done, position + done);
}
