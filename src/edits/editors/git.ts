import path from 'node:path';
import { CoachError } from '../../system/errors.ts';
import { findProgram } from '../../system/programs.ts';
import { environmentWith, type RunResult, runBriefly, withScratchFile } from '../../system/run-process.ts';

export type Git = (args: string[], input?: string) => Promise<RunResult>;

/** These would point git at a repository of the user's, or at one config file alone. */
const REPOSITORY_VARIABLES = /^GIT_(?:DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|CONFIG)$/;

export function hasGit(): boolean {
  return findProgram('git') !== undefined;
}

/** Runs git outside any repository, in a scratch folder whose file `staged` holds `content`. */
export function withGit<T>(content: Buffer, work: (git: Git, staged: string) => Promise<T>): Promise<T> {
  const program = findProgram('git');
  if (!program)
    throw new CoachError('git is not on your PATH, and coach needs it to change its settings.', 'Install git first.');
  return withScratchFile('staged', content, (staged, folder) => {
    const inherited = environmentWith((name) => !REPOSITORY_VARIABLES.test(name));
    const env = { ...inherited, GIT_CEILING_DIRECTORIES: path.dirname(folder), LC_ALL: 'C' };
    return work((args, input) => runBriefly(program, args, { cwd: folder, env, input }), staged);
  });
}

/** The output of a run that must succeed. */
export function outputOf({ exitCode, stdout, stderr }: RunResult): string {
  if (exitCode === 0) return stdout;
  throw new CoachError(
    `git could not read its configuration, so nothing was written: ${stderr.split('\n')[0]}`,
    'Correct it until `git config --list` works, and try again.',
  );
}
