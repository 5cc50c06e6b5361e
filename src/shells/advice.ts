/**
 * How one shell does what lessons teach. A lesson is silent where its key is missing. Values and folders come as
 * shell words, quoted already. Code is quiet as it loads, runs no program, and may be loaded twice.
 */
export interface ShellAdvice {
  /** What joins commands so that a failure stops the rest, where `&&` does not. */
  andThen?: string;
  /** Joins commands in the same way, where no separator does that in every version of the shell. */
  chain?(steps: string[]): string;
  /** Runs a query every few seconds, with the program that this needs, if any. */
  repeat: { program?: string; around(query: string): string };
  /** Runs a command whenever a file is saved, by means of entr. */
  rerunOnSave?(file: string, command: string): string;
  /** The shell's own command that copies its input. */
  clipboard?: string;
  /** The version that `cd -` needs. */
  previousFolderNeeds?: string;
  /** How it finishes lines from the history. Undefined where the user has chosen another way, or none. */
  inlineSuggestions?(installed: Installed): InlineSuggestions | undefined;
  exportVariable?(name: string, value: string): string;
  addToPath?(folder: string, end: 'front' | 'back'): string;
  /** Lets `cd` find the folders inside this one from anywhere. */
  addToCdPath?(folder: string): string;
  /** A command that runs these lines in the shell that calls it. */
  defineFunction?(name: string, lines: string[]): string;
  /** Makes a folder's name alone change to it. */
  autocd?: { option: string; code: string; needs?: string };
  /** Lists the folder at the first prompt after a move. A prompt hook leaves `cd` in scripts and functions quiet. */
  listAfterCd?(name: string, list: string): string;
  zoxideInit?: string;
  fzfInit?: string;
  /** Adds the git branch, and a mark for changed or new files, to the prompt. It may define a function of this name. */
  gitPrompt?(name: string): string;
  /** Files outside the start-up that define the prompt. */
  promptFiles?: string[];
  /** Activates the Python environment in `.venv`. */
  enterVenv: string;
  lastArgumentKey?: string;
  historySearchKey?: string;
  clearKey?: string;
  /** What to type or press to run the last line again as root, and how many keys that takes. */
  redoWithSudo?: { how: string; keys: number };
}

export interface InlineSuggestions {
  /** The user has them already. */
  isOn?: boolean;
  /** The key that accepts one word. Missing where the shell can only search for whole lines. */
  wordKey?: string;
  /** What remains to be done. */
  fix?: string;
  /** Code for the managed block that does it, and a function that a new shell then has. */
  code?: string;
  provides?: string;
}

/** What the user has, for advice whose steps depend on it. */
export interface Installed {
  /** Whether a name is a program, alias, function or builtin. */
  has(name: string): boolean;
  exists(file: string): boolean;
  read(file: string): string;
  variable(name: string): string | undefined;
  startupMentions(pattern: RegExp): boolean;
}

/** For the shells that run on Unix alone, where these programs can be installed. */
export const unixTools: Pick<ShellAdvice, 'repeat' | 'rerunOnSave'> = {
  repeat: { program: 'watch', around: (query) => `watch '${query}'` },
  rerunOnSave: (file, command) => `echo ${file} | entr -c ${command}`,
};
