/** A failure that the user can act on. The message names the cause and `fix` says what to do. */
export class CoachError extends Error {
  readonly fix: string;

  constructor(cause: string, fix: string) {
    super(cause);
    this.fix = fix;
  }
}

const CHECK_ACCESS =
  process.platform === 'win32'
    ? 'Close any program that has it open, and check who may use it with `icacls`.'
    : 'Check its owner and mode with `ls -ld`.';

const CAUSES: Record<string, [cause: string, fix: string]> = {
  ENOENT: ['it does not exist', 'Check the path.'],
  EACCES: ['permission denied', CHECK_ACCESS],
  EPERM: ['permission denied', CHECK_ACCESS],
  EBUSY:
    process.platform === 'win32'
      ? ['it is in use', 'Close the program that has it open, and try again.']
      : ['it is a mount point', 'Unmount it, and try again.'],
  EISDIR: ['it is a folder', 'Name a file.'],
  ENOTDIR: ['part of the path is a file, not a folder', 'Check the path.'],
  EEXIST: ['a file is in the way', 'Check the path.'],
  ELOOP: ['its symbolic links form a loop', 'Repair the link.'],
  ENOSPC: ['the disk is full', 'Free some space and try again. The file is unchanged.'],
  EDQUOT: ['the disk quota is used up', 'Free some space and try again. The file is unchanged.'],
  EFBIG: ['it would pass the limit on file size', 'Raise `ulimit -f` and try again. The file is unchanged.'],
  EROFS: ['the file system is read-only', 'Choose a file that can be written.'],
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Turns a failed system call into one plain message, such as "Cannot read X: permission denied." */
export function fileError(action: string, file: string, error: unknown): CoachError {
  if (error instanceof CoachError) return error;
  const [cause, fix] = CAUSES[errorCode(error) ?? ''] ?? [(error as Error).message, 'Check the path and try again.'];
  return new CoachError(`Cannot ${action} ${file}: ${cause}.`, fix);
}

/** The user stopped the run. Shells report a signal as 128 plus its number. */
export class Cancelled extends Error {
  readonly exitCode: number;

  constructor(message = 'Cancelled. Nothing was changed.', exitCode = 130) {
    super(message);
    this.exitCode = exitCode;
  }
}

/** The result of `action`, or undefined if it throws. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function succeeds(action: () => void): boolean {
  return (
    attempt(() => {
      action();
      return true;
    }) === true
  );
}
