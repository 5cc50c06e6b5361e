/** What a running shell says that it has. It is unmasked. */
export interface ShellState {
  definitions: ShellDefinition[];
  /** The values of PATH (see `splitPathList`) and of the history, prompt and editor variables, if set. */
  variables: Map<string, string>;
  /** Reported only by shells whose builtins change between versions. */
  builtins: Set<string>;
  /** The names of the exported variables. */
  exported: Set<string>;
  /** The options that are on, in lower case without underscores. */
  options: Set<string>;
  version: string;
}

export interface ShellDefinition {
  kind: 'alias' | 'function' | 'abbreviation';
  name: string;
  /** The text it expands to, or a function's whole definition. Empty for a helper, a stock function or a long one. */
  code: string;
  /** It expands anywhere in a line. */
  global?: boolean;
  file?: string;
  line?: number;
}

/** How to start a shell. It finds `folder`, a private scratch folder, in `$COACH_SCRATCH`. */
export interface Launch {
  args: string[];
  /** Written to the scratch folder first, by name. */
  files: Record<string, string>;
  env?: NodeJS.ProcessEnv;
}

/** Starts one kind of shell so that it writes the records of `run/ask.ts` to `$COACH_SCRATCH/answer`. */
export type Probe = (start: { folder: string; login: boolean }) => Launch;

/** One command that the shell ran. */
export interface TraceEvent {
  /** Milliseconds from any fixed moment. */
  time: number;
  file: string;
  line: number;
  /** How deep in sourced files and functions it ran. */
  depth: number;
  isSource: boolean;
}

export interface Recorder {
  /** Starts the shell off its history, so that it leaves its record in the scratch folder's `log`, `profile` and `stderr`. */
  launch: Probe;
  /** The files that the record names, in order, and its events. */
  read(output: Output): { files: string[]; events: TraceEvent[] };
}

export type Output = Record<'log' | 'profile' | 'stderr', string>;
