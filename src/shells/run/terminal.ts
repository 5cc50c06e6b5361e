import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { IS_WINDOWS } from '../../system/paths.ts';
import { findProgram, pathFolders } from '../../system/programs.ts';
import { childProcess } from '../../system/run-process.ts';
import { posixDialect } from '../posix/dialect.ts';
import type { Launch } from '../state.ts';
import { type RunLimits, runSupervised } from './supervised.ts';
import terminalScript from './terminal.sh?raw';

const POLL_MS = 5;
/** The supervisor's deadline comes this much later, so that the shell is normally killed from here. */
const SPARE_SECONDS = 1;
/** Before they read a key, fish 4.1 and later ask for the kind of terminal, and PowerShell for the cursor's position. */
const QUERIES: [query: RegExp, answer: string][] = [
  [/\x1b\[0?c/g, '\x1b[?62c'],
  [/\x1b\[6n/g, '\x1b[1;1R'],
];

/** A pseudo-terminal with the user's shell in it. */
export class Terminal {
  /** The scratch folder, which the shell knows as `$COACH_SCRATCH`. */
  readonly folder: string;
  /** All that the shell has printed, with its escape sequences. It is unmasked. */
  output = '';
  private readonly keys: number;
  private readonly screen: number;
  private readonly deadline: number;
  private readonly decoder = new TextDecoder();
  private activeAt = Date.now();
  private isClosed = false;

  constructor(folder: string, seconds: number) {
    this.folder = folder;
    this.deadline = Date.now() + seconds * 1000;
    childProcess().execFileSync('/bin/sh', ['-c', 'command -p mkfifo "$0"', path.join(folder, 'keys')], {
      stdio: 'ignore',
    });
    // Opened for both reading and writing, a named pipe does not wait for its other end.
    this.keys = fs.openSync(path.join(folder, 'keys'), fs.constants.O_RDWR | fs.constants.O_NONBLOCK);
    this.screen = fs.openSync(path.join(folder, 'screen'), 'w+', 0o600);
  }

  /** How long it has been since the last key or output. */
  get idleMs(): number {
    return Date.now() - this.activeAt;
  }

  /** Whether the scratch folder holds this file. */
  has(name: string): boolean {
    return fs.existsSync(path.join(this.folder, name));
  }

  type(keys: string): void {
    fs.writeSync(this.keys, keys);
    this.activeAt = Date.now();
  }

  /** Waits for a condition. It returns false if the shell ends or the time runs out first. */
  async until(isMet: () => boolean): Promise<boolean> {
    for (;;) {
      this.readOutput();
      if (isMet()) return true;
      if (this.isClosed || this.has('ended') || Date.now() > this.deadline) return false;
      await pause(POLL_MS);
    }
  }

  /** Kills the shell. */
  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    fs.closeSync(this.keys);
    fs.closeSync(this.screen);
  }

  private readOutput(): void {
    if (this.isClosed) return;
    const bytes = Buffer.allocUnsafe(1 << 16);
    const text = this.decoder.decode(bytes.subarray(0, fs.readSync(this.screen, bytes)), { stream: true });
    if (text === '') return;
    this.output += text;
    this.activeAt = Date.now();
    for (const [query, answer] of QUERIES) for (const _ of text.matchAll(query)) this.type(answer);
  }
}

/** Starts a shell in a terminal under the supervisor, and kills it when `use` is done. */
export async function withTerminal<T>(
  program: string,
  launch: (folder: string) => Launch,
  limits: RunLimits,
  use: (terminal: Terminal) => Promise<T>,
): Promise<T | { failure: string }> {
  if (IS_WINDOWS) return { failure: 'cannot be given a test terminal on Windows' };
  const script = findProgram('script', ['/usr/bin', ...pathFolders()]);
  if (!script) return { failure: 'could not be given a terminal, because the `script` program is not installed' };
  let terminal: Terminal | undefined;
  const launchInTerminal = (folder: string): Launch => {
    const { args, files, env } = launch(folder);
    terminal = new Terminal(folder, limits.seconds);
    const { TERM } = process.env;
    return {
      args: ['-c', terminalScript, 'coach', script],
      files: { ...files, start: startScript([program, ...args]) },
      env: { ...env, TERM: TERM && TERM !== 'dumb' ? TERM : 'xterm' },
    };
  };
  const run = runSupervised('/bin/sh', launchInTerminal, { ...limits, seconds: limits.seconds + SPARE_SECONDS });
  const ended = run.finally(() => terminal?.close());
  let result: T | undefined;
  try {
    if (terminal) result = await use(terminal);
  } finally {
    terminal?.close();
    await ended;
  }
  const outcome = await ended;
  return 'failure' in outcome ? outcome : result!;
}

/** Ignoring the hangup lets the jobs that start-up began finish after the terminal has gone. */
function startScript(command: string[]): string {
  const { quote } = posixDialect;
  return `trap '' HUP
echo $$ >"$COACH_SCRATCH/pid"
[ ! -e "$COACH_SCRATCH/closed" ] || exit
command -p stty rows 50 columns 250
SHELL=${quote(process.env.SHELL ?? command[0]!)} exec ${command.map((word) => quote(word)).join(' ')}
`;
}
