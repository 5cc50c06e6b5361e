import { terminalRc } from '../../../coaching/aliases/loading.ts';
import { maskConfig } from '../../../core/secrets/config.ts';
import type { ShellSetup } from '../../../core/startup/setup.ts';
import { type Recording, recordStartup } from '../../../core/user/recording.ts';
import { CoachError } from '../../../system/errors.ts';
import { tryReadText } from '../../../system/text.ts';
import type { Problem, TracedSetup } from '../finding.ts';
import { maskerFor } from '../masking.ts';
import { type TriedPart, traceHooks } from './hooks.ts';
import { type FileTime, type LineTime, timingsOf } from './timings.ts';

export interface TraceResult {
  totalMs: number;
  untracedMs?: number;
  timedOut: boolean;
  /** False for a shell whose trace has no clock, as before bash 5. Only the whole start-up is timed then. */
  hasLineTimes: boolean;
  files: FileTime[];
  slowest: (LineTime & { text: string })[];
  /** Each part of the user's hooks, as tried in a terminal. */
  hooks: TriedPart[];
}

const SLOW_MS = 100;
const LINES_SHOWN = 5;

/** Starts the user's shell as a login shell and as an ordinary one, and times the kind that is asked for. */
export async function traceStartup(
  setup: ShellSetup,
  { timeout: seconds, login }: { timeout: number; login: boolean },
  mayTryHooks: boolean,
): Promise<{ trace: TraceResult; findings: Problem[]; tracedSetup: TracedSetup }> {
  const first = await record(setup, login, seconds);
  const hangs = (recording?: Recording): boolean => recording?.timedOut === true && !recording.shellState;
  const second = hangs(first) ? undefined : await record(setup, !login, seconds);
  const running = login ? { login: first, plain: second } : { plain: first, login: second };
  const tracedSetup = { ...setup, running, shellState: first.shellState ?? second?.shellState };
  const timed = second && hangs(second) ? second : first;
  const { events, untracedMs } = timed;
  const timedOut = hangs(timed);

  const timings = timingsOf(events);
  const hasLineTimes = events.length === 0 || events.some(({ time }) => time > 0);
  const totalMs = hasLineTimes ? timings.totalMs : (untracedMs ?? 0);
  const mask = maskerFor(tracedSetup);
  const textOf = ({ file, line }: LineTime): string =>
    maskConfig(tryReadText(file) ?? '', `${file}.${setup.shell.extension}`)
      .split('\n')
      [line - 1]?.trim() ?? '';
  const slowest = timings.lines
    .slice(0, LINES_SHOWN)
    .filter(({ ms }) => ms >= 1)
    .map((line) => ({ ...line, text: mask(textOf(line)) }));
  const { file, line } = (timedOut ? timings.last : slowest[0]) ?? { file: terminalRc(setup), line: null };

  const findings: Problem[] = [];
  if (timedOut)
    findings.push({
      check: 'startup-timeout',
      severity: 'error',
      at: { file, line },
      message: `The shell had not started after ${seconds} s, and was stopped${line ? ' at this line' : ''}.`,
      instruction: 'Remove the command that hangs, or allow more time with --timeout.',
    });
  else if (untracedMs !== undefined && Math.min(untracedMs, totalMs) > SLOW_MS)
    findings.push({
      check: 'slow-startup',
      severity: 'warning',
      at: { file, line },
      message: `Start-up takes ${Math.round(untracedMs)} ms, more than ${SLOW_MS}.${line ? ' This was the slowest line in the trace.' : ''}`,
      instruction: line
        ? 'Load it on first use, or save its output to a file and source that.'
        : 'Look for lines that start programs, and load those on first use.',
    });
  const switchedOff = mayTryHooks ? undefined : 'asking the shell is switched off';
  const skipped = timedOut ? 'the shell did not start in time' : switchedOff;
  const { hooks, findings: hookFindings } = await traceHooks(tracedSetup, { login, seconds, skipped });
  return {
    trace: { totalMs, untracedMs, timedOut, hasLineTimes, files: timings.files, slowest, hooks },
    findings: [...findings, ...hookFindings],
    tracedSetup,
  };
}

async function record({ shell }: ShellSetup, login: boolean, seconds: number): Promise<Recording> {
  const recording = await recordStartup(shell, { login, seconds });
  if (!('failure' in recording)) return recording;
  throw new CoachError(`${shell.name} ${recording.failure}.`, 'Leave out --trace, or name another --shell.');
}
