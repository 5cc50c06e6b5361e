/** Shows messages and progress. Code below `cli/` reaches the screen only through this interface. */
export interface Reporter {
  warn(message: string): void;
  note(message: string): void;
  /** Starts a spinner with this text. */
  startProgress(text: string): Promise<void>;
  /** Changes the spinner's text. */
  progress(text: string): void;
}
