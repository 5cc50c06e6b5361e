import { terminalRc } from '../../coaching/aliases/loading.ts';
import type { ShellSetup } from '../../core/startup/setup.ts';
import { firstStop } from '../../core/startup/stops.ts';
import type { LoadedFile, SourceLocation } from '../../core/startup/trace.ts';
import { isUserFile } from '../../core/startup/trace.ts';
import type { Recording } from '../../core/user/recording.ts';
import type { ShellState } from '../../shells/state.ts';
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

export type Check = (setup: TracedSetup) => Finding[] | Promise<Finding[]>;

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
  return [
    ...new Map(
      [...read, ...others].filter(({ file }) => isUserFile(file)).map((loaded) => [realTarget(loaded.file), loaded]),
    ).values(),
  ];
}

export function where({ file, line }: Pick<SourceLocation, 'file' | 'line'>): string {
  return `${tildePath(file)}:${line}`;
}

/** Helpers that write a fix in the syntax of the user's shell. */
export function fixesFor({ shell }: Pick<ShellSetup, 'shell'>): {
  path(file: string): string;
  append(lines: string, file: string): string;
  edit(place: { file: string; line: number | null }, what: string): string;
} {
  const { quote } = shell;
  const path = (file: string): string => shell.path(tildePath(file));
  const quoteLine = (line: string): string =>
    line.includes("'") && !/["$`\\!]/.test(line) ? `"${line}"` : quote(line);
  return {
    path,
    // The empty first line keeps a file that lacks its last newline from running on into the new text.
    append: (lines, file) => `printf '\\n%s' ${lines.split('\n').map(quoteLine).join(' ')} '' >> ${path(file)}`,
    edit: ({ file, line }, what) => `${what.replace(/^/gm, '# ')}\n${shell.startup.editor} +${line ?? 1} ${path(file)}`,
  };
}

/** Adds lines to the file that a new terminal reads: at its end, unless a `return` or an `exec` keeps that from running. */
export function addToRc(lines: string, setup: TracedSetup, file: string = terminalRc(setup)): string {
  const { append, edit } = fixesFor(setup);
  const line = firstStop(setup, file, !setup.running);
  return line ? edit({ file, line }, `Add above this line:\n${lines.replace(/^/gm, '  ')}`) : append(lines, file);
}
