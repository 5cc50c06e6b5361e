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
  /** The shell's arguments. It may write files into `scratch`, and leaves its record in `log`. */
  start(log: string, scratch: string, entryFiles: string[], login: boolean): string[];
  events(log: string, files: { file: string; text: string }[]): TraceEvent[];
}
