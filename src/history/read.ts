import { CoachError } from '../files/errors.ts';
import { looksBinary } from '../files/text.ts';
import type { Shell } from '../shell/shells.ts';
import { readHistoryBytes, sourceName } from './bytes.ts';
import { decodeHistory } from './decode.ts';
import { detectFormat, FORMATS, type TextFormat } from './formats.ts';
import { collectHistory, type History } from './history.ts';

export interface HistoryFile {
  history: History;
  format: string;
  shell?: Shell;
}

/** Reads one history file of any format. It is opened for reading only. */
export async function readHistoryFile(
  file: string,
  asked: Shell | undefined,
  warn: (message: string) => void,
): Promise<HistoryFile> {
  const bytes = await readHistoryBytes(file);
  if (looksBinary(bytes)) {
    throw new CoachError(
      `${sourceName(file)} is a binary file, not a shell history.`,
      'Name a text history such as ~/.bash_history. Unpack a compressed one first.',
    );
  }
  const format = detectFormat(bytes, file, asked);
  const { shell, read }: TextFormat = FORMATS[format];
  const { history, skipped } = collectHistory((emit) => read(decodeHistory(bytes, format === 'zsh'), emit, warn));
  if (skipped > 0) warn(`Skipped ${skipped} ${skipped === 1 ? 'entry' : 'entries'} over 1 MiB in ${sourceName(file)}.`);
  return { history, format, shell };
}
