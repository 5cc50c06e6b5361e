import fs from 'node:fs';
import path from 'node:path';
import { programOfShell } from '../../shells/index.ts';
import { parseShellState } from '../../shells/run/ask.ts';
import { type Run, runSupervised } from '../../shells/run/supervised.ts';
import type { Shell } from '../../shells/shell.ts';
import type { Output, Probe, ShellState, TraceEvent } from '../../shells/state.ts';
import { IS_WINDOWS, statOf } from '../../system/paths.ts';
import { readSetup } from '../startup/setup.ts';
import { historiesToProtect } from './protected-histories.ts';

/** What a shell did as it started. It is unmasked. */
export interface Recording {
  /** Every file that it sourced or autoloaded, the system's too: absolute, in order, each once. */
  files: string[];
  events: TraceEvent[];
  /** It was stopped at the deadline, so the record is only the beginning. */
  timedOut: boolean;
  /** How long start-up takes without the trace, which can slow it tenfold. */
  untracedMs?: number;
  /** The lines that start-up printed to standard error. */
  errors: string[];
  /** Undefined where start-up did not get to its end, as after `exec`. */
  shellState?: ShellState;
}

interface Start {
  login: boolean;
  seconds: number;
  /** Leaves out the second start, and with it the errors and the shell state. */
  traceOnly?: boolean;
}

const MAX_OUTPUT_BYTES = 256 << 20;
/** What shells and programs say only because this shell has no terminal. */
const NO_TERMINAL =
  /job control|terminal process group|ioctl|\btty\b|not a terminal|\bstty\b|\btput\b|\$TERM|TERM environment|line editing|option: (?:zle|monitor)|set up terminal|fallback terminal|^(?:exit|logout)$/i;

/**
 * Starts the user's shell twice, one after the other: traced, and then as it is. A trace goes to standard error in some
 * shells, where it would mix with the errors and with whatever start-up captures.
 */
export async function recordStartup(shell: Shell, start: Start): Promise<Recording | { failure: string }> {
  if (IS_WINDOWS) return { failure: 'cannot be traced on Windows' };
  const recorder = (await shell.recorder?.())?.recorder;
  if (!recorder || !shell.probe) return { failure: 'cannot be traced' };
  const histories = historiesToProtect(readSetup(shell));
  const halfway = Date.now() + (start.seconds * 1000) / 2;
  const traced = await capture(shell, recorder.launch, start, histories);
  if ('failure' in traced) return traced;
  const { files, events } = recorder.read(traced.output);
  const isOurs = (file: string): boolean => path.dirname(file) === traced.folder;
  // A shell that was still busy late in its time may only have been slowed by the trace.
  const hangs = traced.late && (events.at(-1)?.time ?? 0) < halfway;
  const plain = hangs || start.traceOnly ? undefined : await capture(shell, shell.probe, start, histories);
  if (plain && 'failure' in plain) return plain;
  return {
    files: files.filter((file) => !/^\/(?:dev|proc)\//.test(file) && statOf(file)?.isFile()),
    events: events.map((event) => (isOurs(event.file) ? { ...event, file: '' } : event)),
    timedOut: traced.late || plain?.late === true,
    untracedMs: plain?.answer ? plain.ms : undefined,
    errors: (plain?.output.stderr ?? '')
      .split('\n')
      .filter(
        (line) =>
          line.trim() !== '' && !NO_TERMINAL.test(line) && !line.includes('__coach_') && !line.includes(plain!.folder),
      ),
    shellState: plain && parseShellState(plain.answer),
  };
}

/** The record holds expanded secrets, so it stays in the scratch folder, and is read through descriptors that outlive it. */
async function capture(
  shell: Shell,
  launch: Probe,
  { login, seconds }: Start,
  histories: string[],
): Promise<(Run & { output: Output; folder: string; ms: number }) | { failure: string }> {
  const program = programOfShell(shell);
  if (!program) return { failure: 'is not installed' };
  const opened = new Map<string, number>();
  let folder = '';
  try {
    const run = await runSupervised(
      '/bin/sh',
      (scratch) => {
        folder = scratch;
        for (const name of ['log', 'profile', 'stderr', 'began', 'agent'])
          opened.set(name, fs.openSync(path.join(folder, name), 'w+', 0o600));
        const own = launch({ folder, login });
        return {
          ...own,
          args: [
            '-c',
            'echo >"$COACH_SCRATCH/began"; exec "$@" 2>>"$COACH_SCRATCH/stderr"',
            'coach',
            program,
            ...own.args,
          ],
        };
      },
      { seconds, histories },
    );
    if ('failure' in run) return run;
    const read = (name: keyof Output): string => textOf(opened.get(name)!);
    const writtenAt = (name: string): number => fs.fstatSync(opened.get(name)!).mtimeMs;
    // Each probe writes `agent` once the user's files have run.
    const ms = Math.max(0, writtenAt('agent') - writtenAt('began'));
    return { ...run, folder, ms, output: { log: read('log'), profile: read('profile'), stderr: read('stderr') } };
  } finally {
    for (const descriptor of opened.values()) fs.closeSync(descriptor);
  }
}

function textOf(descriptor: number): string {
  const bytes = Buffer.alloc(Math.min(fs.fstatSync(descriptor).size, MAX_OUTPUT_BYTES));
  return bytes.toString('utf8', 0, fs.readSync(descriptor, bytes, 0, bytes.length, 0));
}
