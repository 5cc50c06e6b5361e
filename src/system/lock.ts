import fs from 'node:fs';
import os from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { CoachError, errorCode, fileError, succeeds } from './errors.ts';
import { coachPath, listNames, tildePath } from './paths.ts';
import { isRunning } from './write.ts';

// The lock library ends the process on this signal unless someone else listens. With a listener the write just fails.
if (process.platform !== 'win32') process.on('SIGXFSZ', () => {});

const LAPSE_MS = 5000;
const RETRY_MS = 50;
const TRIES_IN_SILENCE = 1000 / RETRY_MS;
const MOST_TRIES = 20_000 / RETRY_MS;
/** An empty file beside the lock names its owner. A process id means something only on its own machine. */
const OWNER_PREFIX = `lock-${encodeURIComponent(os.hostname())}@`;

/**
 * Runs `work` while no other coach of this user is editing files. The lock lives in the state folder.
 * One whose owner is dead is taken at once, and one from another machine lapses after five seconds.
 */
export async function withLock<T>(work: () => T | Promise<T>): Promise<T> {
  const folder = coachPath('STATE');
  const release = await acquire(folder).catch((error) => {
    if (errorCode(error) !== 'ELOCKED') throw fileError('write to', tildePath(folder), error);
    throw new CoachError('Another coach is still editing your files.', 'Wait for it to finish, then try again.');
  });
  const owner = ownerFile(process.pid);
  // If the owner file cannot be written, the lock still works, but an abandoned one takes longer to expire.
  succeeds(() => fs.writeFileSync(owner, ''));
  try {
    return await work();
  } finally {
    succeeds(() => fs.unlinkSync(owner));
    await release().catch(() => {});
  }
}

async function acquire(folder: string): Promise<() => Promise<void>> {
  // Loaded here, since many commands import this file and then write nothing.
  const { default: lockfile } = await import('proper-lockfile');
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const lockfilePath = coachPath('STATE', 'lock');
  for (let tries = 0; ; tries++) {
    if (removeStaleOwners(folder)) succeeds(() => fs.rmdirSync(lockfilePath));
    try {
      // Each write also checks that its file is as it was read, so a lapsed lock loses nothing.
      return await lockfile.lock(folder, { lockfilePath, stale: LAPSE_MS, onCompromised: () => {} });
    } catch (error) {
      if (errorCode(error) !== 'ELOCKED' || tries === MOST_TRIES) throw error;
    }
    if (tries === TRIES_IN_SILENCE) process.stderr.write('Waiting for another coach to finish editing your files.\n');
    await sleep(RETRY_MS);
  }
}

/** Removes the owner files of dead processes, and returns true if none remain. Only one waiter succeeds in removing each. */
function removeStaleOwners(folder: string): boolean {
  const owners = listNames(folder)
    .filter((name) => name.startsWith(OWNER_PREFIX))
    .map((name) => Number(name.slice(OWNER_PREFIX.length)));
  const removed = owners.filter((pid) => !isRunning(pid) && succeeds(() => fs.unlinkSync(ownerFile(pid))));
  return removed.length > 0 && removed.length === owners.length;
}

function ownerFile(pid: number): string {
  return coachPath('STATE', `${OWNER_PREFIX}${pid}`);
}
