// Every child process starts here. The libraries load on first use, so that importing this module costs nothing.

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { attempt, fileError } from './errors.ts';

export interface RunOptions {
  signal: AbortSignal;
  cwd?: string;
  /** The whole environment. Without it, coach's own. */
  env?: NodeJS.ProcessEnv;
  input?: string;
  maxBuffer?: number;
  /** Drops its output, so that a daemon it starts cannot keep a pipe open. */
  silent?: boolean;
  onOutput?(piece: string): void;
}

export interface RunResult {
  /** Undefined where it was killed or could not start. */
  exitCode: number | undefined;
  stdout: string;
  stderr: string;
  overflowed: boolean;
}

/**
 * Runs a program in a process group of its own, and ends the whole group when the signal fires or the program exits.
 * execa's own timeout ends only the first process, and then waits for ever on the pipes that its children hold.
 */
export async function runInGroup(
  program: string,
  args: string[],
  { signal, env, input = '', silent, onOutput, ...rest }: RunOptions,
): Promise<RunResult> {
  const { execa } = await import('execa');
  signal.throwIfAborted();
  const child = execa(program, args, {
    ...rest,
    env,
    extendEnv: env === undefined,
    input,
    ...(silent && { stdout: 'ignore', stderr: 'ignore' }),
    detached: process.platform !== 'win32',
    reject: false,
  });
  const endGroup = (): void => {
    if (child.pid === undefined) return;
    if (process.platform === 'win32')
      void execa('taskkill', ['/pid', String(child.pid), '/T', '/F'], { reject: false });
    // The group may have ended already.
    else attempt(() => process.kill(-child.pid!, 'SIGKILL'));
  };
  signal.addEventListener('abort', endGroup);
  // Windows has no groups, and gives the id of a process that has ended to another.
  if (process.platform !== 'win32') child.on('exit', endGroup);
  if (onOutput) child.stdout?.on('data', (piece) => onOutput(String(piece)));
  try {
    const { exitCode, stdout = '', stderr = '', isMaxBuffer } = await child;
    return { exitCode, stdout, stderr, overflowed: isMaxBuffer };
  } finally {
    signal.removeEventListener('abort', endGroup);
  }
}

const BRIEF_MS = 10_000;

/** Runs a program that should answer at once, such as git or a syntax check. */
export function runBriefly(
  program: string,
  args: string[],
  options: Omit<RunOptions, 'signal'> = {},
): Promise<RunResult> {
  return runInGroup(program, args, { ...options, signal: AbortSignal.timeout(BRIEF_MS) });
}

/** Blocks until the program ends, and returns its output whatever its exit code. The output is empty if it cannot start. */
export function runSync(program: string, args: string[], env?: NodeJS.ProcessEnv, timeout: number = BRIEF_MS): string {
  return childProcess().spawnSync(program, args, { env, timeout, encoding: 'utf8', windowsHide: true }).stdout ?? '';
}

/** Loaded on first use, because loading it takes several milliseconds of the wait at the prompt. */
export function childProcess(): typeof import('node:child_process') {
  return process.getBuiltinModule('node:child_process');
}

/** coach's own environment, with only the variables whose names pass the test. */
export function environmentWith(keeps: (name: string) => boolean): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => keeps(name)));
}

/** Runs `work` with a private temporary folder that holds `content` as the file `name`, and removes the folder afterwards. */
export async function withScratchFile<T>(
  name: string,
  content: string | Uint8Array,
  work: (file: string, folder: string) => Promise<T>,
): Promise<T> {
  let folder: string | undefined;
  try {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), 'coach-staged-'));
    const file = path.join(folder, name);
    fs.writeFileSync(file, content, { mode: 0o600 });
    return await work(file, folder);
  } catch (error) {
    throw fileError('check a file in', os.tmpdir(), error);
  } finally {
    if (folder) fs.rmSync(folder, { recursive: true, force: true });
  }
}
