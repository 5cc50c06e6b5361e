import fs from 'node:fs';
import lockfile from 'proper-lockfile';
import { CoachError, errorCode, fileError } from './errors.ts';
import { coachPath, tildePath } from './paths.ts';

// The lock library ends the process on this signal unless someone else listens. With a listener the write just fails.
if (process.platform !== 'win32') process.on('SIGXFSZ', () => {});

/**
 * Runs `work` while no other coach of this user is editing files.
 * The lock lives in the state folder, and one left by a killed run lapses after five seconds.
 */
export async function withLock<T>(work: () => T | Promise<T>): Promise<T> {
  const folder = coachPath('STATE');
  let release: () => Promise<void>;
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    release = await lockfile.lock(folder, {
      lockfilePath: coachPath('STATE', 'lock'),
      stale: 5000,
      retries: { retries: 200, minTimeout: 40, maxTimeout: 120, randomize: true },
      // Each write also checks that its file is as it was read, so a lapsed lock loses nothing.
      onCompromised: () => {},
    });
  } catch (error) {
    if (errorCode(error) !== 'ELOCKED') throw fileError('write to', tildePath(folder), error);
    throw new CoachError('Another coach is still editing your files.', 'Wait for it to finish, then try again.');
  }
  try {
    return await work();
  } finally {
    await release().catch(() => {});
  }
}
