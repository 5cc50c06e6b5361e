import type { ShellAdvice } from './advice.ts';
import type { Level } from './completion.ts';
import type { Dialect } from './dialect.ts';
import type { Hooks } from './hooks.ts';
import type { Probe, Recorder, ShellDefinition } from './state.ts';
import type { Shortcut } from './syntax/shortcut.ts';
import type { Syntax } from './syntax/syntax.ts';
import type { Word } from './syntax/tokens.ts';

/** Everything specific to one shell. Other code reads these properties, and never compares the shell's name. */
export interface Shell extends Syntax, Dialect, Places {
  /** As in `--shell`, JSON and stored files. */
  name: string;
  /** Matches the file name of its program, in lower case. */
  program: RegExp;
  /** Builtins that the other shell of its kind lacks, so that a line with one does not carry over. */
  ownBuiltins?: ReadonlySet<string>;
  /** Parses the file `script` without running it and without reading any start-up file of the user's. */
  syntaxCheck: [program: string, ...args: string[]];
  /** Its syntax errors always name a line, so any other failure means that it could not start. */
  namesLineOfError?: boolean;
  /** The aliases that a command defines, where that is not done with `alias`. */
  aliasesSetBy?(words: Word[]): ShellDefinition[];
  /** Its files may have CRLF or be UTF-16, and need a byte-order mark to be read as UTF-8. */
  windowsText?: boolean;
  startup: StartupFacts;
  /** What keeps it from running any start-up file at all. Finding out may start it, without the user's files. */
  startupBlock?(): StartupBlock | undefined;
  /** A sentence about another installed version of it, which does not read the same start-up files. */
  otherVersionNote?(): string | undefined;
  history: HistoryFacts;
  advice: ShellAdvice;
  /** Code for the end of a block, which keeps tab completion working behind these shortcuts. */
  shortcutCompletion?(shortcuts: Shortcut[]): string | undefined;
  /** How to ask the running shell what it has. Without one, its start-up files are read as text. */
  probe?: Probe;
  /** How long it may take to start, where it is slower than other shells. */
  startSeconds?: number;
  /** What `coach init` loads into it. */
  hooks?(): Promise<{ hooks: Hooks }>;

  /** How `doctor --trace` times it. */
  recorder?(): Promise<{ recorder: Recorder }>;
  /** Tab completion for coach itself. */
  completion(): Promise<{ completionScript(levels: Level[]): string }>;
}

export interface StartupBlock {
  cause: string;
  /** The command that allows start-up files again, if the user has the right to run it. */
  fix?: string;
}

/** The value that the start-up gives a variable, where that is known. */
export type Lookup = (name: string) => string | undefined;

/** A shell that is neither login nor interactive is the one that scp, rsync and `ssh host command` start. */
export interface Mode {
  login: boolean;
  interactive: boolean;
}

/** Where a shell's files are. */
export interface Places {
  /** Matches the lower-case names of files that only this shell reads. `.sh` says nothing, since two shells read it. */
  ownFile: RegExp;
  /** The user's start-up files, in load order. They are yielded lazily, because .zshenv can change ZDOTDIR. */
  entryFiles(mode: Mode, variable: Lookup): Iterable<string>;
  /** The file that a line for interactive shells belongs in. */
  rcFile(variable: Lookup): string;
  /** Where a login shell skips the rc file: it reads the first of these that exists. */
  profiles?(): string[];
  /** The start-up files of its other versions. */
  otherVersionFiles?(): string[];
  /** Folders whose location differs between machines, each with the home-relative name that a backup stores. */
  movedFolders?(): { name: string; folder: string }[];
  /** A folder whose files it loads by itself. */
  autoloadFolder?(): string;
  /** A folder with one function a file, each loaded on first use. */
  functionFolder?(): string;
  /** Files of abbreviations that a plugin keeps. */
  abbreviationFiles?(variable: Lookup): string[];
}

/** What reading its start-up files as text needs to know. */
interface StartupFacts {
  /** The variables that it sets before any file runs. `?` stands for a part that cannot be known. */
  variables: Record<string, string>;
  /** The system's files that it reads before the user's, on one system or another. */
  systemFiles?: string[];
  /** The variable that names the file being read. */
  fileVariable?: string;
  /** The variable that names that file's folder. */
  folderVariable?: string;
  /** An array that is tied to PATH. */
  pathArray?: string;
  /** What to do with a line that should run in interactive shells alone. */
  interactiveOnly: string;
  /** Starts the user's editor. A `+LINE` and a file follow. */
  editor: string;
}

type HistoryFault = 'size' | 'duplicates' | 'timestamps' | 'append';

/** A shell's settings, as reported by the running shell or read from its files. */
export interface Settings {
  variable: Lookup;
  /** Undefined where nothing switches it. Names are in lower case, without underscores. */
  option(name: string): boolean | undefined;
}

export interface HistoryProblem {
  fault: HistoryFault;
  /** The variable or option to blame. */
  setting?: string;
  /** For `size`: how many lines are kept. */
  lines?: number;
  /** The lines to add, where the usual ones are not enough. */
  fix?: string;
  /** A sentence about what else the fix changes. */
  caveat?: string;
}

interface HistoryFacts {
  /** The reader for a file of plain lines that is said to be this shell's. */
  plainFormat: 'bash' | 'zsh' | 'powershell' | 'nushell';
  /** What Atuin's database calls this shell, where not by its name. */
  atuinName?: string;
  /** The variable that names its file, which people sometimes export. */
  fileVariable?: string;
  /** The file that a start-up command moves the history to, if it does. */
  fileSetBy?(argv: string[]): string | undefined;
  /** Where it keeps its history unless that variable says otherwise. */
  usualFiles(variable: Lookup): string[];
  /** The variable that chooses among histories by name, where none holds a path. */
  sessionVariable?: string;
  /** The lines that fix each fault, if a setting can. */
  fixes: Partial<Record<HistoryFault, string>>;
  /** The line that sets the history file, for a shell that saves no history by default. */
  namesFile?: string;
  /** Assigning a small size truncates the history at once, so a larger size on a later line cannot undo it. */
  cutsAtOnce?: boolean;
  /** It erases duplicates whatever its settings. */
  erasesDuplicates?: boolean;
  problems?(settings: Settings): HistoryProblem[];
}
