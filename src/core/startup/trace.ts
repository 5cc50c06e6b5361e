import type { ShellDefinition } from '../../shells/state.ts';
import type { Command } from '../../shells/syntax/commands.ts';
import { homePath, within } from '../../system/paths.ts';

/** Whether a line runs when the shell starts. */
export type Certainty = 'always' | 'maybe' | 'never';

export interface SourceLocation {
  file: string;
  line: number;
  certainty: Certainty;
}

export interface LoadedFile {
  file: string;
  text: string;
  /** The `source` line, unless the shell reads the file by itself. */
  from?: SourceLocation;
  /** The file was matched by a wildcard, and not sourced by name. */
  byGlob: boolean;
  certainty: Certainty;
}

/** An alias or function. If only the running shell reported it, `file` is empty and `line` is 0. */
export interface Definition extends SourceLocation, Omit<ShellDefinition, 'file' | 'line'> {}

interface Assignment extends SourceLocation {
  name: string;
  /** The expanded values. UNKNOWN replaces run-time values, including the old value of PATH. */
  values: string[];
  /** The values are added to an array. */
  append: boolean;
}

export interface StartupCommand extends SourceLocation {
  command: Command;
  argv: string[];
  /** The command's output goes to a pipe, a file or stderr. */
  redirected: boolean;
}

/** The result of reading the start-up files as text. Each list is in load order. */
export interface Trace {
  files: LoadedFile[];
  steps: StartupCommand[];
  definitions: Definition[];
  assignments: Assignment[];
  /** Missing files that start-up sources, tests for or reads by default. `quiet` ones cause no error message. */
  missing: { target: string; from?: SourceLocation; quiet: boolean }[];
  /** Variables read before any file set them, with how many assignments had been made by then. */
  earlyReads: (SourceLocation & { name: string; assignmentsBefore: number; stepsBefore: number })[];
  /** `source` lines for a file that is still being loaded. */
  cycles: (SourceLocation & { target: string })[];
  /** Lines that load code which was not followed. `target` is the partly known path, and `step` an index into `steps`. */
  unresolved: (SourceLocation & { target: string; step: number })[];
}

export function emptyTrace(): Trace {
  return {
    files: [],
    steps: [],
    definitions: [],
    assignments: [],
    missing: [],
    earlyReads: [],
    cycles: [],
    unresolved: [],
  };
}

const SYSTEM = /^\/(?:etc|usr|opt|nix|snap|run|Library|Applications|home\/linuxbrew)\//;
const VENDORED =
  /[/\\](?:\.?oh-my-(?:zsh|bash)(?![/\\]custom[/\\][^/\\]+$)|\.(?:nvm|sdkman|rvm|asdf|zprezto|zinit|zim|antidote|antigen|zplug|bash_it|fzf|cargo|cache|gvm|opam|bun)|zinit|powerlevel10k|zsh-[\w-]+|google-cloud-sdk|node_modules|(?:mini|ana)conda\d?)[/\\]/;

/** False for files of the system, a framework, an installer or `coach init`, which the user does not edit. */
export function isUserFile(file: string): boolean {
  if (/[/\\]coach[/\\-]hooks\.\w+$|[/\\]\.?zcompdump[^/\\]*$/.test(file)) return false;
  return within(homePath(), file) === undefined
    ? !SYSTEM.test(file) && !VENDORED.test(file)
    : !VENDORED.test(file.slice(homePath().length));
}
