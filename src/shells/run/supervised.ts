import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { errorCode } from '../../system/errors.ts';
import { homePath, IS_WINDOWS, statOf } from '../../system/paths.ts';
import { childProcess } from '../../system/run-process.ts';
import type { Launch } from '../state.ts';
import historyGuard from './history-guard.sh?raw';
import newEntries from './new-entries.awk?raw';
import supervisor from './supervisor.sh?raw';

export interface Run {
  /** What the shell wrote to `$COACH_SCRATCH/answer`, whole or not. */
  answer: string;
  /** The deadline passed. The shell may still have finished in time, while coach was busy. */
  late: boolean;
  /** Names in the shell's environment that are not in the user's. */
  addedVariables: string[];
}

export interface RunLimits {
  /** How long the shell may take to start. */
  seconds: number;
  /** How long the jobs that it leaves running may take. coach does not wait for them. */
  jobSeconds?: number;
  /** Absolute paths of the history files that must not lose an entry. */
  histories: string[];
}

/** How long the supervisor may take to clean up after the deadline. */
const GRACE_MS = 2000;
const JOB_SECONDS = 60;
/** The supervisor's whole answer where it could not copy a history, and so did not start the shell. */
const UNPROTECTED = 'unprotected\n';

/**
 * Starts a shell at once, with no terminal, input or output. By the time of the result, the shell is gone and the
 * histories are whole. Its scratch folder goes when its last job has ended. All of this also happens if coach dies,
 * except on Windows.
 */
export async function runSupervised(
  program: string,
  launch: (folder: string) => Launch,
  { seconds, jobSeconds = JOB_SECONDS, histories }: RunLimits,
): Promise<Run | { failure: string }> {
  let folder: string | undefined;
  try {
    fs.accessSync(program, fs.constants.X_OK);
    folder = fs.mkdtempSync(path.resolve(os.tmpdir(), 'coach-shell-'));
    const { args, files, env: own } = launch(folder);
    const supervisorFiles = {
      'history-guard.sh': historyGuard,
      'new-entries.awk': newEntries,
      histories: histories.map((file) => `${file}\n`).join(''),
    };
    for (const [name, text] of Object.entries({ ...files, ...supervisorFiles }))
      fs.writeFileSync(path.join(folder, name), text);
    // With this variable, macOS's /etc/bashrc moves the history to a file for one Terminal window.
    const { TERM_SESSION_ID: _, ...inherited } = process.env;
    const env = { ...quieting(folder), ...inherited, ...own, COACH_SCRATCH: folder.replaceAll(path.sep, '/') };
    const addedVariables = [...Object.keys(env), 'COACH_SUPERVISOR'].filter((name) => !(name in inherited));
    const cwd = statOf(homePath())?.isDirectory() ? homePath() : folder;
    if (IS_WINDOWS) {
      const { runUnsupervised } = await import('./unsupervised.ts');
      const run = await runUnsupervised([program, ...args], { folder, cwd, env }, { seconds, histories });
      return { ...run, addedVariables };
    }
    const run = await supervise([String(jobSeconds), program, ...args], { cwd, env }, seconds);
    if (run.answer !== UNPROTECTED) return { ...run, addedVariables };
    return { failure: `was not started, because its history could not be copied to ${os.tmpdir()} first` };
  } catch (error) {
    if (folder) fs.rmSync(folder, { recursive: true, force: true });
    return { failure: `could not be started (${errorCode(error) ?? (error as Error).message})` };
  }
}

/** Variables that stop start-up files from running a multiplexer, updating themselves or asking for a passphrase. */
function quieting(folder: string): Record<string, string> {
  return {
    TMUX: `${folder}/tmux,0,0`,
    STY: '0.coach',
    ZELLIJ: '0',
    SHELL_SESSIONS_DISABLE: '1',
    DISABLE_AUTO_UPDATE: 'true',
    SSH_ASKPASS_REQUIRE: 'never',
  };
}

function supervise(
  command: string[],
  place: { cwd: string; env: NodeJS.ProcessEnv },
  seconds: number,
): Promise<Pick<Run, 'answer' | 'late'>> {
  return new Promise((resolve, reject) => {
    // A session of its own has no /dev/tty to prompt on, and outlives a Ctrl-C long enough to clean up.
    const child = childProcess().spawn('/bin/sh', ['-c', supervisor, 'coach', ...command], {
      ...place,
      detached: true,
      stdio: ['pipe', 'pipe', 'ignore'],
    });
    child.on('error', reject);
    if (child.pid === undefined) return;

    const chunks: Buffer[] = [];
    let late = false;
    let timer = setTimeout(() => {
      late = true;
      child.stdin.destroy();
      // Reading comes before setImmediate, so an answer that waited on a busy coach is not lost.
      timer = setTimeout(() => setImmediate(finish), GRACE_MS);
    }, seconds * 1000);
    child.stdout.on('data', (chunk) => chunks.push(chunk)).on('close', finish);

    function finish(): void {
      clearTimeout(timer);
      child.stdin.destroy();
      child.stdout.off('close', finish).destroy();
      child.unref();
      resolve({ answer: Buffer.concat(chunks).toString(), late });
    }
  });
}
