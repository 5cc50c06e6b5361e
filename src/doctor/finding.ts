import { realTarget, tildePath } from '../files/paths.ts';
import { isUsersOwn } from '../startup/ownership.ts';
import type { Setup } from '../startup/setup.ts';
import type { LoadedFile, Place } from '../startup/trace.ts';

export const LEVELS = ['error', 'warning', 'advice'] as const;

export interface Finding {
  check: string;
  severity: (typeof LEVELS)[number];
  file: string;
  /** Null where the finding is about the file as a whole. */
  line: number | null;
  message: string;
  /** Shell code to paste. Where a person must decide, it opens the editor at the line, under a comment that says what to do. */
  fix: string;
}

export type Check = (setup: Setup) => Finding[] | Promise<Finding[]>;

/** True for a line that surely runs, in a file that the user edits. */
export function isOwnAndSure({ file, certainty }: Place): boolean {
  return certainty === 'always' && isUsersOwn(file);
}

/** The user's own files that either kind of interactive shell reads, each once. */
export function ownFiles({ login, plain }: Setup): LoadedFile[] {
  return [
    ...new Map(
      [...login.files, ...plain.files]
        .filter(({ file }) => isUsersOwn(file))
        .map((loaded) => [realTarget(loaded.file), loaded]),
    ).values(),
  ];
}

export function where({ file, line }: Pick<Place, 'file' | 'line'>): string {
  return `${tildePath(file)}:${line}`;
}

/** Fixes in the words of one shell. */
export function fixesFor({ shell }: Pick<Setup, 'shell'>): {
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
