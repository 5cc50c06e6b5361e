import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { CoachError } from '../../files/errors.ts';
import { homePath, tildePath } from '../../files/paths.ts';
import { findProgram } from '../../files/programs.ts';
import { peekText } from '../../files/text.ts';
import { withDeadline } from '../../processes/deadline.ts';
import { runInGroup } from '../../processes/run.ts';
import { maskConfig } from '../../secrets/config.ts';
import { rcFileOf, type Setup } from '../../startup/setup.ts';
import { type Finding, fixesFor } from '../finding.ts';
import { keepingHistories } from './history-guard.ts';
import { type FileTime, type LineTime, type Timings, timingsOf } from './timings.ts';

export interface Traced {
  totalMs: number;
  timedOut: boolean;
  files: FileTime[];
  slowest: (LineTime & { text: string })[];
}

const SLOW_MS = 100;
const LINES_SHOWN = 5;
const MAX_LOG_BYTES = 256 << 20;

/** Starts the user's shell once and times it. */
export async function traceStartup(
  setup: Setup,
  { timeout: seconds, login }: { timeout: number; login: boolean },
  warn: (message: string) => void,
): Promise<{ trace: Traced; findings: Finding[] }> {
  const restored = (file: string, backup: string): void =>
    warn(`Your start-up changed ${tildePath(file)}, so coach put it back. The changed file is ${tildePath(backup)}.`);
  const { timings, timedOut } = await keepingHistories(() => record(setup, seconds, login), restored);
  const textOf = ({ file, line }: LineTime): string =>
    maskConfig(peekText(file) ?? '', `${file}.${setup.shell.extension}`)
      .split('\n')
      [line - 1]?.trim() ?? '';
  const slowest = timings.lines
    .slice(0, LINES_SHOWN)
    .filter(({ ms }) => ms >= 1)
    .map((line) => ({ ...line, text: textOf(line) }));
  const { file, line } = (timedOut ? timings.last : slowest[0]) ?? { file: rcFileOf(setup), line: null };
  const { edit } = fixesFor(setup);
  const findings: Finding[] = [];
  if (timedOut)
    findings.push({
      check: 'startup-timeout',
      severity: 'error',
      file,
      line,
      message: `The shell had not started after ${seconds} s, and was stopped${line ? ' at this line' : ''}.`,
      fix: edit({ file, line }, 'Remove what waits, or allow more time with --timeout.'),
    });
  else if (timings.totalMs > SLOW_MS)
    findings.push({
      check: 'slow-startup',
      severity: 'warning',
      file,
      line,
      message: `Start-up takes ${Math.round(timings.totalMs)} ms, more than ${SLOW_MS}. This is its slowest line.`,
      fix: edit({ file, line }, 'Load it on first use, or save its output to a file and source that.'),
    });
  return { trace: { totalMs: timings.totalMs, timedOut, files: timings.files, slowest }, findings };
}

async function record(
  setup: Setup,

  seconds: number,
  login: boolean,
): Promise<{ timings: Timings; timedOut: boolean }> {
  const { shell } = setup;
  const program = findProgram(shell.name);
  const recorder = (await shell.recorder?.())?.recorder;
  if (!program || !recorder)
    throw new CoachError(
      `${shell.name} is not installed, so it cannot be traced.`,
      'Leave out --trace, or name another --shell.',
    );
  const { files } = login ? setup.login : setup.plain;
  // The record holds expanded values, secrets among them, so it stays in a private folder and is deleted.
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'coach-trace-'));
  const log = path.join(scratch, 'log');
  const late = new Error('late');
  let timedOut = false;
  try {
    const args = recorder.start(
      log,
      scratch,
      files.filter(({ from }) => !from).map(({ file }) => file),
      login,
    );
    await withDeadline(seconds, late, (signal) =>
      runInGroup(program, args, { signal, cwd: homePath(), silent: true }),
    ).catch((error: unknown) => {
      if (error !== late) throw error;
      timedOut = true;
    });
    const events = recorder.events(peekText(log, MAX_LOG_BYTES) ?? '', files);
    if (events.length === 0 && !timedOut)
      throw new CoachError(
        `This ${shell.name} left no timings.`,
        'Tracing needs bash 5, zsh 5.6 or fish 3.2, or later.',
      );
    return { timings: timingsOf(events), timedOut };
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
