import { randomBytes } from 'node:crypto';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { MASK } from '../../core/secrets/secret.ts';
import type { ShellSetup } from '../../core/startup/setup.ts';
import { historiesToProtect } from '../../core/user/protected-histories.ts';
import type { TrialLines } from '../../shells/hooks.ts';
import { programOfShell, TERMINAL_LOGS_IN } from '../../shells/index.ts';
import { type Terminal, withTerminal } from '../../shells/run/terminal.ts';
import type { Launch } from '../../shells/state.ts';
import { homePath } from '../../system/paths.ts';
import { tryReadText } from '../../system/text.ts';
import { filesHolding, isolate } from './trial-home.ts';

export interface PartResult {
  status: 'working' | 'not working' | 'not tried';
  /** What was seen, for a part that is not working or was not tried. */
  detail?: string;
  /** What the hooks themselves said about it. The caller masks the user's secrets in it. */
  message?: string;
}

/** The parts that promise something. The record and the corrections use files that a trial must not touch. */
const TESTABLE_PARTS = ['hints', 'guard', 'secrets'] as const;
export type TestablePart = (typeof TESTABLE_PARTS)[number];

export function testableParts(parts: readonly string[]): TestablePart[] {
  return TESTABLE_PARTS.filter((part) => parts.includes(part));
}

export interface Trial {
  results: Record<TestablePart, PartResult>;
  /** The parts that the shell had loaded. */
  loaded: TestablePart[];
  /** Whether Atuin stored the line with the secret. Undefined where it stored no line at all. */
  atuinStoresSecrets?: boolean;
  /** Other tools' files that got the line with the secret, as `~/FILE` or `$VARIABLE`. */
  otherCopies: string[];
}

/** `noPrompt` is set where the shell was started in a terminal, but never came to its first prompt. */
export type TrialOutcome = Trial | { failure: string; noPrompt?: boolean };

const DEFAULT_SECONDS = 10;
/** Line editors switch bracketed paste on when they begin to read. Where it is disabled, silence is the only sign. */
const READING_KEYS = '\x1b[?2004h';
const PROMPT_IDLE_MS = 300;
const QUESTION_IDLE_MS = 150;
const TAKEN_OVER_IDLE_MS = 1000;
const UNIX_LINES: TrialLines = {
  alias: (name, command) => `alias ${name}='${command}'`,
  withVariable: (name, value, command) => `${name}=${value} ${command}`,
  // The program is never reached, and does not exist.
  risky: 'true || "$COACH_SCRATCH"/dropdb coach_trial',
};
const TOPICS: Record<TestablePart, RegExp> = { hints: /hint/i, guard: /guard/i, secrets: /secret|history/i };

/** Types a line for each part of the hooks into a new shell that has the user's start-up files, and sees what happens. */
export async function tryHooks(
  setup: ShellSetup,
  {
    login = TERMINAL_LOGS_IN,
    seconds = DEFAULT_SECONDS + (setup.shell.startSeconds ?? 0),
  }: { login?: boolean; seconds?: number } = {},
): Promise<TrialOutcome> {
  const { shell } = setup;
  const { trial, trialLines: lines = UNIX_LINES } = (await shell.hooks?.())?.hooks ?? {};
  if (!trial) return { failure: `coach cannot try the hooks in ${shell.name}` };
  const program = programOfShell(shell);
  if (!program) return { failure: `${shell.name} is not installed` };
  const launch = (folder: string): Launch => {
    isolate(folder);
    const own = trial({ folder, login });
    // COACH_HOOKS silences only the shell that coach was started from.
    return { ...own, env: { ...own.env, COACH_REAL_HOME: homePath(), COACH_HOOKS: undefined } };
  };
  const outcome = await withTerminal(program, launch, { seconds, histories: historiesToProtect(setup) }, (terminal) =>
    typeLines(terminal, lines, seconds),
  );
  return 'failure' in outcome ? { ...outcome, failure: `${shell.name} ${outcome.failure}` } : outcome;
}

async function typeLines(terminal: Terminal, syntax: TrialLines, seconds: number): Promise<TrialOutcome> {
  const reached = (step: string | number): boolean => terminal.has(`step-${step}`);
  const stopped = (when: string): { failure: string } => ({
    failure: terminal.has('ended')
      ? `ended ${when}`
      : `was still busy or waiting for input after ${seconds} s, ${when}`,
  });
  // Nothing is typed before this, since a start-up file may be asking a question or may have started another program.
  const isTakenOver = (): boolean => terminal.output.includes(READING_KEYS) && terminal.idleMs > TAKEN_OVER_IDLE_MS;
  if (!(await terminal.until(() => reached('started') || isTakenOver())))
    return { ...stopped('before its first prompt'), noPrompt: true };
  if (!reached('started')) return { failure: 'handed the terminal to another program during start-up', noPrompt: true };
  if (!reached('isolated')) return { failure: 'has a history file that could not be set aside for the test lines' };

  const alias = `zz${randomBytes(3).toString('hex')}`;
  const secret = `T7${randomBytes(15).toString('hex')}`;
  const lines = [
    `${syntax.alias(alias, '__coach_mark 1')}; __coach_mark 0`,
    '__coach_mark 1',
    syntax.withVariable('API_TOKEN', secret, '__coach_mark 2'),
    '__coach_finish 3',
  ];
  let seen = 0;
  const untilPrompt = (): Promise<boolean> =>
    terminal.until(() =>
      syntax.readySign
        ? terminal.output.includes(syntax.readySign, seen)
        : terminal.output.includes(READING_KEYS, seen) || terminal.idleMs > PROMPT_IDLE_MS,
    );
  for (const [step, line] of lines.entries()) {
    if (await untilPrompt()) terminal.type(`${line}\r`);
    const hasRun = (): boolean => {
      if (!reached(step)) seen = terminal.output.length;
      return reached(step);
    };
    if (!(await terminal.until(hasRun))) return stopped('before it ran a test line');
  }

  await untilPrompt();
  const beforeGuard = terminal.output;
  // The risky line comes last, because it stays on the prompt once it is cancelled, and no key clears it in every keymap.
  terminal.type(`__coach_mark 4; ${syntax.risky}\r`);
  const isFinished = (): boolean => {
    if (reached(4) || terminal.output.includes('Cancelled', beforeGuard.length))
      return terminal.idleMs > PROMPT_IDLE_MS;
    // Enter answers no. The guard drops whatever was typed ahead, so it is repeated.
    if (terminal.idleMs > QUESTION_IDLE_MS) terminal.type('\r');
    return false;
  };
  if (!(await terminal.until(isFinished))) return stopped('before it ran a test line');

  const messagesIn = (output: string): string[] => hookMessages(output.replaceAll(secret, MASK));
  const failed = (part: TestablePart, detail: string, output = beforeGuard): PartResult => {
    const warnings = messagesIn(output).filter((line) => !line.includes(alias) && !line.includes('stays out of'));
    const isAboutOther = (line: string): boolean => TESTABLE_PARTS.some((other) => TOPICS[other].test(line));
    const message = warnings.find((line) => TOPICS[part].test(line)) ?? warnings.find((line) => !isAboutOther(line));
    return { status: 'not working', detail, message };
  };
  const read = (name: string): string => tryReadText(path.join(terminal.folder, name)) ?? '';
  const working: PartResult = { status: 'working' };
  const history = read('history');
  const unsaved: PartResult = { status: 'not tried', detail: 'The shell saved none of the test lines.' };
  const withheld = history.includes(alias) ? working : unsaved;
  const copies = filesHolding(terminal.folder, secret);
  return {
    results: {
      hints: messagesIn(terminal.output).some((line) => line.includes(alias))
        ? working
        : failed('hints', 'A command that has an alias got no hint.'),
      guard: reached(4) ? failed('guard', 'A risky test line ran without a question.', terminal.output) : working,
      secrets: (history + read('record')).includes(secret)
        ? failed('secrets', 'A line with a made-up secret was saved in the history.')
        : withheld,
    },
    loaded: TESTABLE_PARTS.filter((part) => read('parts').includes(part)),
    atuinStoresSecrets: copies.atuin || (filesHolding(terminal.folder, alias).atuin ? false : undefined),
    otherCopies: copies.others,
  };
}

/** A message may follow a prompt that was cleared with escape sequences, so it need not begin its line. */
function hookMessages(output: string): string[] {
  return stripVTControlCharacters(output).match(/coach: [^\x00-\x1f]+/g) ?? [];
}
