import { terminalRc } from '../../coaching/aliases/loading.ts';
import { appendCommand } from '../../core/startup/append-command.ts';
import type { ShellSetup } from '../../core/startup/setup.ts';
import { firstStop } from '../../core/startup/stops.ts';
import type { LoadedFile, SourceLocation } from '../../core/startup/trace.ts';
import { isUserFile } from '../../core/startup/trace.ts';
import type { Recording } from '../../core/user/recording.ts';
import type { ShellState } from '../../shells/state.ts';
import { distinctBy } from '../../system/collections.ts';
import { filesIn, realTarget, statOf, tildePath } from '../../system/paths.ts';
import { tryReadText } from '../../system/text.ts';

export const LEVELS = ['error', 'warning', 'advice'] as const;

export interface Finding {
  check: string;
  severity: (typeof LEVELS)[number];
  file: string;
  /** Null where the finding is about the file as a whole. */
  line: number | null;
  message: string;
  /** Shell code to paste. If the user must decide, it is a comment with instructions and a command that opens the editor. */
  fix: string;
}

/** A file, and a line unless the whole file is meant. */
export interface Place {
  file: string;
  line?: number | null;
}

/** What a check returns. It has either a `fix` to paste, or an `instruction` to follow in the editor at `editAt` or `at`. */
export type Problem = Pick<Finding, 'check' | 'severity' | 'message'> & { at: Place } & (
    | { fix: string }
    | { instruction: string; editAt?: Place }
  );

/** A shell setup, with the recordings of its startup if it was traced. */
export interface TracedSetup extends ShellSetup {
  running?: Partial<Record<SessionKind, Recording>>;
}

export const SESSION_KINDS = ['plain', 'login'] as const;
export type SessionKind = (typeof SESSION_KINDS)[number];

/** The state of each traced shell that finished starting. */
export function shellStatesOf({ running }: TracedSetup): { kind: SessionKind; shellState: ShellState }[] {
  return SESSION_KINDS.flatMap((kind) =>
    running?.[kind]?.shellState ? { kind, shellState: running[kind].shellState } : [],
  );
}

/** True for a line that surely runs, in a file that the user edits. */
export function isOwnAndSure({ file, certainty }: SourceLocation): boolean {
  return certainty === 'always' && isUserFile(file);
}

/** The user's own files that either kind of interactive shell reads, each once. */
export function ownFiles({ login, plain, shell, running }: TracedSetup): LoadedFile[] {
  const read = [...login.files, ...plain.files];
  const known = new Set(read.map(({ file }) => realTarget(file)));
  const others = [
    ...(shell.functionFolder ? filesIn(shell.functionFolder(), `.${shell.extension}`) : []),
    ...SESSION_KINDS.flatMap((kind) => running?.[kind]?.files ?? []),
  ]
    .filter((file) => !known.has(realTarget(file)) && isUserFile(file) && statOf(file))
    .map((file): LoadedFile => ({ file, text: tryReadText(file) ?? '', byGlob: false, certainty: 'always' }));
  const own = [...read, ...others].filter(({ file }) => isUserFile(file));
  return distinctBy(own, ({ file }) => realTarget(file));
}

export function where({ file, line }: Pick<SourceLocation, 'file' | 'line'>): string {
  return `${tildePath(file)}:${line}`;
}

/** A file as one word in the user's shell. */
export function fileWord(file: string, { shell }: ShellSetup): string {
  return shell.path(tildePath(file));
}

/** An instruction as a comment, and the command that opens the editor at a place. */
export function editCommand({ file, line }: Place, instruction: string, setup: ShellSetup): string {
  return `${instruction.replace(/^/gm, '# ')}\n${setup.shell.startup.editor} +${line ?? 1} ${fileWord(file, setup)}`;
}

/** Adds lines to the file that a new terminal reads: at its end, unless a `return` or an `exec` keeps that from running. */
export function addToRc(lines: string, setup: TracedSetup, file: string = terminalRc(setup)): string {
  const line = firstStop(setup, file, !setup.running);
  if (!line) return appendCommand(lines, file, setup);
  return editCommand({ file, line }, `Add above this line:\n${lines.replace(/^/gm, '  ')}`, setup);
}
