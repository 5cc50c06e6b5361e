import fs from 'node:fs';
import { saveBackup } from '../files/backups.ts';
import { CoachError, fileError } from '../files/errors.ts';
import { withLock } from '../files/lock.ts';
import { tildePath } from '../files/paths.ts';
import { rawText } from '../files/raw-text.ts';
import { writeAtomic } from '../files/write.ts';
import type { Scrubber } from '../secrets/scrubber.ts';
import { MASK, replaceSpans } from '../secrets/secret.ts';
import { findInHistory, type HistoryReading } from './history-secrets.ts';

export interface Fixed {
  file: string;
  backup: string;
}

/** Masks the secrets in a text history. Every other byte stays, and so does whatever a shell appends meanwhile. */
export function fixHistory(file: string, reading: HistoryReading, scrubber: Scrubber): Promise<Fixed> {
  return withLock(() => {
    let follower: Follower | undefined;
    try {
      follower = new Follower(file);
      return rewrite(file, follower, reading, scrubber);
    } catch (error) {
      throw fileError('rewrite', tildePath(file), error);
    } finally {
      follower?.close();
    }
  });
}

/** An open file. Each read carries on from the last, and so yields what was appended since, even after a rename. */
class Follower {
  readonly inode: number;
  private descriptor: number | undefined;

  constructor(file: string) {
    this.descriptor = fs.openSync(file, 'r');
    this.inode = fs.fstatSync(this.descriptor).ino;
  }

  read(): Buffer {
    return this.descriptor === undefined ? Buffer.alloc(0) : fs.readFileSync(this.descriptor);
  }

  close(): void {
    if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}

function rewrite(file: string, follower: Follower, reading: HistoryReading, scrubber: Scrubber): Fixed {
  const bytes = follower.read();
  const { text, encode } = rawText(bytes);
  const secrets = scrubber.withKnown(text, scrubber.learn(text, findInHistory(text, reading)));
  // Line ends and their continuation marks stay, so that the entries do.
  const masked = replaceSpans(text, secrets, ({ start, end }) =>
    text.slice(start, end).replace(/[^\r\n]*[^\r\n\\`]|[\\`]+$/g, MASK),
  );
  const backup = saveBackup(file, bytes);
  const beforeRename = (temporary: string): void => {
    const isSameFile = fs.statSync(file).ino === follower.inode;
    if (!isSameFile || !fs.readFileSync(file).subarray(0, bytes.length).equals(bytes)) {
      throw new CoachError(
        `A shell rewrote ${tildePath(file)} while coach was working, so nothing was changed.`,
        'Run the command again.',
      );
    }
    fs.appendFileSync(temporary, follower.read());
    // Windows refuses to rename over a file that is open.
    if (process.platform === 'win32') follower.close();
  };
  writeAtomic(file, encode(masked), { beforeRename });
  const late = follower.read();
  if (late.length > 0) fs.appendFileSync(file, late);
  return { file, backup };
}
