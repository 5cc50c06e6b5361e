import { CoachError } from '../files/errors.ts';
import { looksBinary } from '../files/text.ts';
import type { Shell } from '../shells/shell.ts';
import { readHistoryBytes, sourceName } from './bytes.ts';
import { decodeHistory } from './decode.ts';
import { detectFormat, FORMATS, isDatabase, type TextFormat } from './formats.ts';
import { collectHistory, type Emit, type History } from './history.ts';

export interface HistoryFile {
  history: History;
  format: string;
  shell?: Shell;
}

export interface ReadOptions {
  /** Decides between formats that look alike, and leaves out what Atuin recorded in other shells. */
  shell?: Shell;
  warn(message: string): void;
}

/** Reads one history file of any format. It is opened for reading only. */
export async function readHistoryFile(file: string, { shell: asked, warn }: ReadOptions): Promise<HistoryFile> {
  const bytes = await readHistoryBytes(file);
  const found: Omit<HistoryFile, 'history'> = { format: '' };
  let read: (emit: Emit) => void;
  if (isDatabase(bytes)) {
    const { readDatabase } = await import('./readers/database.ts');
    read = (emit) => {
      found.format = readDatabase(file, bytes, { shell: asked?.name }, emit);
    };
  } else if (looksBinary(bytes)) {
    throw new CoachError(
      `${sourceName(file)} is a binary file, not a shell history.`,
      'Name a text history such as ~/.bash_history. Unpack a compressed one first.',
    );
  } else {
    const format = detectFormat(bytes, file, asked);
    const reader: TextFormat = FORMATS[format];
    Object.assign(found, { format, shell: reader.shell });
    read = (emit) => reader.read(decodeHistory(bytes, format === 'zsh'), emit, warn);
  }
  const { history, skipped } = collectHistory(read);
  if (skipped > 0) warn(`Skipped ${skipped} ${skipped === 1 ? 'entry' : 'entries'} over 1 MiB in ${sourceName(file)}.`);
  return { ...found, history };
}
