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
    let descriptor: number | undefined;
    try {
      descriptor = fs.openSync(file, 'r');
      return rewrite(file, descriptor, reading, scrubber);
    } catch (error) {
      throw fileError('rewrite', tildePath(file), error);
    } finally {
      if (descriptor !== undefined) fs.closeSync(descriptor);
    }
  });
}

/** Each read of `descriptor` carries on from the last, and so yields what was appended since, even after the rename. */
function rewrite(file: string, descriptor: number, reading: HistoryReading, scrubber: Scrubber): Fixed {
  const bytes = fs.readFileSync(descriptor);
  const { text, encode } = rawText(bytes);
  const secrets = scrubber.withKnown(text, scrubber.learn(text, findInHistory(text, reading)));
  // Line ends and their continuation marks stay, so that the entries do.
  const masked = replaceSpans(text, secrets, ({ start, end }) =>
    text.slice(start, end).replace(/[^\r\n]*[^\r\n\\`]|[\\`]+$/g, MASK),
  );
  const backup = saveBackup(file, bytes);
  const beforeRename = (temporary: string): void => {
    const isSameFile = fs.statSync(file).ino === fs.fstatSync(descriptor).ino;
    if (!isSameFile || !fs.readFileSync(file).subarray(0, bytes.length).equals(bytes)) {
      throw new CoachError(
        `A shell rewrote ${tildePath(file)} while coach was working, so nothing was changed.`,
        'Run the command again.',
      );
    }
    fs.appendFileSync(temporary, fs.readFileSync(descriptor));
  };
  writeAtomic(file, encode(masked), { beforeRename });
  const late = fs.readFileSync(descriptor);
  if (late.length > 0) fs.appendFileSync(file, late);
  return { file, backup };
}
