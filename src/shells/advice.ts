/**
 * How one shell does what lessons teach. A lesson is silent where its key is missing. Values and folders come as
 * shell words, quoted already. Code is quiet as it loads, starts no process, and may be loaded twice.
 */
export interface Advice {
  /** What joins commands so that a failure stops the rest, where `&&` does not. */
  andThen?: string;
  /** What goes before `watch`, where a builtin of that name hides the program. */
  programMark?: string;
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
  /** Adds the git branch, and a mark for changes, to the prompt. */
  gitPrompt?: string;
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
