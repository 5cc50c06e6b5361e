import { saveBackup } from '../../files/backups.ts';
import { statOf } from '../../files/paths.ts';
import { readIfPresent } from '../../files/text.ts';
import { writeAtomic } from '../../files/write.ts';
import { textHistoryPaths } from '../../history/locate.ts';

/**
 * Runs `work`, and puts back any history that it cut or rewrote. The traced shell is kept off its history, but a start-up
 * file can still name the file itself or start another shell. Lines that another window appends meanwhile are left alone.
 */
export async function keepingHistories<T>(
  work: () => Promise<T>,
  restored: (file: string, backup: string) => void,
): Promise<T> {
  const before = textHistoryPaths().flatMap((file) =>
    statOf(file)?.isFile() ? [{ file, mode: statOf(file)!.mode & 0o777, bytes: readIfPresent(file)! }] : [],
  );
  try {
    return await work();
  } finally {
    for (const { file, mode, bytes } of before) {
      const now = readIfPresent(file) ?? Buffer.alloc(0);
      if (now.subarray(0, bytes.length).equals(bytes)) continue;
      const backup = saveBackup(file, now);
      writeAtomic(file, bytes, { mode });
      restored(file, backup);
    }
  }
}
